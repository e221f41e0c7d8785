#include "model/obstacle.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/trim.hpp>

#include "formula/tree.hpp"

namespace dlpp {
namespace {

std::string_view name_of(formula::Operation operation) {
  using enum formula::Operation;
  switch (operation) {  // clang-format off
    case power:     return "a power";
    case exp:       return "the function exp";
    case log:       return "the function log";
    case tan:       return "the function tan";
    case normal:    return "the function normal";
    case log_gamma: return "the function gamma";
    default:        return "a remainder";
  }  // clang-format on
}

}  // namespace

Obstacle obstacle_in(const Formula& formula, const Rectangle& rectangle) {
  const formula::Node* const node = formula::unbounded_node(formula.tree(), rectangle);
  if (node == nullptr) return {};
  const auto [from, to] = node->written.divisor;
  if (from == to) return {std::string(name_of(node->operation))};

  const std::string divisor = boost::trim_right_copy(formula.text().substr(from, to - from));
  const auto with_divisor = [&, from = from, to = to](const std::string& other) {
    Formula changed = formula;
    changed.text_.replace(from, to - from, other);
    changed.compile(formula.n_ > 0 ? std::optional(formula.n_) : std::nullopt);
    return changed;
  };
  Obstacle obstacle{"the division by " + divisor};
  for (const auto& [limit, sign] : {std::pair{"max", ""}, {"min", "-"}}) {
    const std::string kept = fmt::format("{}({}, {}1e-9)", limit, divisor, sign);
    obstacle.remedies.push_back(
        {fmt::format("divide by {} instead", kept), with_divisor(kept),
         with_divisor(fmt::format("{}({}, {}1e-6)", limit, divisor, sign))});
  }
  return obstacle;
}

Obstacle obstacle_in(const Field& field, const Rectangle& rectangle) {
  return field.obstacle_ ? field.obstacle_(rectangle) : Obstacle{};
}

}  // namespace dlpp
