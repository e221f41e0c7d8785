// Lines pasted from Python, NumPy, MATLAB or Mathematica.
#include "support.hpp"

TEST_CASE("a foreign line is refused with a hint that fits", "[formula]") {
  const auto [text, words] = GENERATE(table<std::string, std::string>(
      {{"2*np.sin(x)", "column 3 of the formula '2*np.sin(x)': leave out 'np.'"},
       {"math.pi*x", "leave out 'math.'"},
       {"2 if x > y else 1", "condition ? a : b"},
       {"np.where(x > y, 2, 1)", "condition ? a : b"},
       {"If[x > y, 2, 1]", "condition ? a : b"},
       {"np.random.normal(0, 1)", "normal(u)"},
       {"randn()", "normal(u)"},
       {"normal(0,1)", "m + s*normal(u)"},
       {"gamma(x)", "not the Γ function"},
       {"log(x, 2)", "log(a)/log(b)"},
       {"max(x, y, 1)", "max(a, max(b, c))"},
       {"lambda x, y: x*y", "only the expression"},
       {"@(x,y) x + y", "only the expression"},
       {"mu = 1 + x", "only the expression"},
       {"f(x, y) = 1 + x", "only the expression"},
       {"9//4", "floor(a/b)"},
       {"x.^2 + y.*x", "leave out the dot"},
       {"(1 + x)./2", "leave out the dot"},
       {"Exp[-x^2]", "round brackets"},
       {"3.*^-5", "2e-7"},
       {"x ~= y", "!="},
       {"1 + x;", "semicolons"},
       {"1 + x  # the slope", "comments"},
       {"1 + x % slope", "comments"},
       {"-np.inf", "-1e9"},
       {"10_000*x", "without '_'"},
       {"True*x", "1 for true"},
       {"sind(x)", "unknown function 'sind';"},
       {"abs(x) = 0 ? 2 : 1", "a lone '='"},
       {"1 + not(x > y)", "write !(...)"},
       {"float(x > y)", "unknown function 'float';"},
       {"x y", "a product needs a *"},
       {"exp(0,5)", "decimals take a point"}}));
  CAPTURE(text);
  CHECK_REFUSED(words, Formula(text));
}

TEST_CASE("no hint speaks of decimals unless a comma stands between digits", "[formula]") {
  for (const char* text : {"normal(0,1)", "atan(y, x)", "(x, y)"})
    CHECK_THROWS_WITH(Formula(text),
                      !Catch::Matchers::Predicate<std::string>([](const std::string& message) {
                        return message.find("decimals") != std::string::npos;
                      }));
}

TEST_CASE("a line that runs keeps its meaning, with a warning where that differs", "[formula]") {
  const auto [text, value, language] = GENERATE(table<std::string, double, std::string>(
      {{"x > 0.5 and 7 or 2", 1, "Python"},
       {"x or 5", 1, "Python"},
       {"(x > 1) ^ (y > 1)", 1, "Python"},
       {"2^3^2", 512, "MATLAB"},
       {"2^-x^0", 0.5, "MATLAB"},
       {"not(x > 1)*4", 1, "MATLAB"},
       {"x > 0.5 and y < 1 or not x < 0", 1, ""},
       {"x and y > 0", 1, ""},
       {"x and y ? 7 : 2", 7, ""},
       {"(x > 0)*(y > 0) or x < 0", 1, ""},
       {"x && 7", 1, ""},
       {"2^(3^2) + 2**3**2 + (2^3)^2 + 2^abs(3^2)", 1600, ""},
       {"(x > 0)^2 + 2^(-2^2)", 1.0625, ""},
       {"not (x > 1) and not (y > 1) ", 1, ""}}));
  CAPTURE(text);
  const WarningLog log;
  CHECK(Formula(text)({0.75, 0.25}) == value);
  REQUIRE(log.warnings().size() == (language.empty() ? 0 : 1));
  for (const Warning& warning : log.warnings())
    CHECK(warning.message.find("in " + language) != std::string::npos);
}

TEST_CASE("the listener of a log hears each new warning at once, and only once", "[formula]") {
  std::vector<Warning> heard;
  const WarningLog log([&](const Warning& warning) { heard.push_back(warning); });
  for (const auto& [text, count] :
       {std::pair{"2^3^x", 1U}, {"2^x", 1U}, {"2^3^x", 1U}, {"x or y", 2U}}) {
    const Formula formula(text);
    CHECK(heard.size() == count);
  }
  CHECK(heard == log.warnings());
}

// For a tiny quantile t, u = t^a/Γ(1 + a).
TEST_CASE("log(gamma(...)) does not underflow with constant arguments either", "[formula]") {
  const double exact = (std::log(1e-5) + std::lgamma(1.002)) / 0.002;
  for (const char* text : {"log(gamma(1e-5, 0.002))", "ln((gamma(1e-5*x, 0.002)))"})
    CHECK_THAT(Formula(text)({1, 1}), WithinRel(exact, 1e-8));
  CHECK(Formula("log(2*gamma(1e-5, 0.002))")({}) == -HUGE_VAL);
}

TEST_CASE("an infinite weight is refused with its remedy", "[formula]") {
  CHECK_REFUSED("write -log(gamma(",
                simulate({.weight = Formula("log(1/gamma(u, 0.005))")}, {.n = 50}));
  CHECK_REFUSED("-1e9", simulate({.weight = Formula("log(u > 0.5)")}, {.n = 50}));
  CHECK_REFUSED("-1e9", passage_times({{1, -HUGE_VAL}}));
}
