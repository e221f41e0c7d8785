// What people paste from Python, NumPy, MATLAB or Mathematica, and how a formula says the same.
#include <algorithm>
#include <array>
#include <regex>

#include "formula/compiler.hpp"

namespace dlpp::formula {
namespace {

struct Syntax {
  const char* pattern;
  const char* advice;  ///< $& stands for what was found
};

/// The first row that matches decides. Repetitions are bounded, because each takes stack.
constexpr auto foreign = std::to_array<Syntax>(
    {{R"(\b(rand[ni]?|random\w{0,20}|\w{3,4}rnd|rng)\b)",
      "a law is a function of u, which is uniform: write u, normal(u), gamma(u, shape) or -log(1 - "
      "u)"},
     {R"(\b(if|else|ifelse|where|which|piecewise|boole|heaviside\w{0,5}|unitstep)\b)",
      "write a choice as condition ? a : b; a comparison alone gives 1 or 0"},
     {R"(\blambda\b[ \w,]{0,30}:|@ ?\(|:=|^\s?(?![xyijnu]\b|x[12]\b)([a-z_]\w{0,30}|(mu|[a-z])\([\w, ]{1,9}\)) ?=(?!=))",
      "write only the expression, in x and y"},
     {R"(\b(inf|infinity)\b)",
      "there is no infinity; to bar a site, give it a weight such as -1e9"},
     {R"(\b(np|numpy|jnp|math|scipy|sp|torch)\.)", "leave out '$&': names need no module"},
     {R"(\*\^)", "write 2e-7 for 2*^-7"},
     {R"(#|\(\*|;\s?$|\s%\s[a-z]{3,30}\b(?!\())", "leave out comments and semicolons"},
     {R"(//)", "write floor(a/b) for a//b"},
     {R"([a-z)]\d?\s?\.[*/^]|\s\.[*/^])", "leave out the dot of .*, ./ or .^"},
     {R"(\[)", "functions and arrays take round brackets, as in exp(x) or a(i)"},
     {R"(~)", "write != for ~=, and ! or 'not' for ~"},
     {R"(\b(true|false)\b)", "write 1 for true, and 0 for false"},
     {R"(\b\d{1,3}_\d)", "write a number without '_'"},
     {R"(\bpi\(\))", "write pi without brackets"}});

}  // namespace

std::optional<Hint> foreign_syntax(const std::string& text, const Bindings& bindings) {
  static const std::vector<std::regex> patterns = [] {
    std::vector<std::regex> all(foreign.size());
    std::ranges::transform(foreign, all.begin(),
                           [](const Syntax& one) { return std::regex(one.pattern); });
    return all;
  }();
  for (std::size_t k = 0; k < foreign.size(); ++k) {
    std::smatch found;
    if (std::regex_search(text, found, patterns[k]) &&
        std::ranges::count(bindings.arrays, found.str(), &ArrayData::name) == 0)
      return Hint{static_cast<std::size_t>(found.position()), found.format(foreign[k].advice)};
  }
  return std::nullopt;
}

std::string_view hint_on_arguments(std::string_view name, int given) {
  if (name == "normal")
    return "; it is a quantile, so write m + s*normal(u) for mean m and deviation s";
  if (name == "gamma") return "; it is the quantile gamma(u, shape), and not the Γ function";
  if (name == "log" || name == "ln") return "; the logarithm to a base b is log(a)/log(b)";
  if ((name == "min" || name == "max") && given > 2)
    return "; more values nest, as in max(a, max(b, c))";
  return "";
}

}  // namespace dlpp::formula
