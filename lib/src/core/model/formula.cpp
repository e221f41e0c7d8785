#include <dlpp/model/formula.hpp>

#include <algorithm>
#include <utility>

#include "base/require.hpp"
#include "formula/machine.hpp"
#include "formula/tree.hpp"
#include "model/formula_warnings.hpp"

namespace dlpp {

namespace {

/// In the order of their names, so that a description does not depend on the order given.
std::vector<std::shared_ptr<const formula::ArrayData>> data_of(const NamedArrays& arrays) {
  std::vector<std::shared_ptr<const formula::ArrayData>> found(arrays.size());
  std::ranges::transform(arrays, found.begin(), &NamedArray::data);
  std::ranges::sort(found, {}, &formula::ArrayData::name);
  const auto twice = std::ranges::adjacent_find(found, {}, &formula::ArrayData::name);
  if (twice != found.end()) refuse("the name '{}' is taken: two arrays have it", (*twice)->name);
  return found;
}

}  // namespace

Formula::Formula(std::string text) : Formula(std::move(text), {}) {}

Formula::Formula(std::string text, const NamedArrays& arrays)
    : text_(std::move(text)), arrays_(data_of(arrays)) {
  compile(std::nullopt);
  std::erase_if(arrays_, [&](const auto& array) { return !mentions(array->name); });
  logged(ambiguities_in(*this));
}

std::vector<Warning> ambiguities_in(const Formula& formula) {
  std::vector<Warning> warnings;
  warnings.reserve(formula.program_->other_meanings.size());
  for (const std::string_view meaning : formula.program_->other_meanings) {
    warnings.push_back(
        {Warning::Kind::ambiguous_formula, {}, fmt::format("'{}': {}", formula.text(), meaning)});
  }
  return warnings;
}

void Formula::compile(std::optional<Index> n) {
  program_ = std::make_shared<const formula::Program>(
      formula::compile(text_, {.n = n, .arrays = arrays_}));
  const bool uses_lattice = mentions("i") || mentions("j") || mentions("n");
  n_ = uses_lattice ? n.value_or(0) : 0;
  needs_lattice_ = uses_lattice && !n;
  is_law_ = mentions("u") || mentions("mu");
  if (!is_law_) tree_ = std::make_shared<const formula::Tree>(formula::tree_of(*program_));
}

// A store knows its medium by this text, so a change here would lock users out of their stores.
std::string Formula::description() const {
  std::string text = text_;
  for (const auto& array : arrays_) text += " [" + array->description + ']';
  return n_ > 0 ? fmt::format("{} [n = {}]", text, n_) : text;
}

bool Formula::mentions(std::string_view name) const { return program_->names.contains(name); }

Formula Formula::on_lattice(Index n) const {
  require(n >= 1, "n must be at least 1, not {}", n);
  Formula laid = *this;
  laid.compile(n);
  return laid;
}

const formula::Program& Formula::of_x_and_y() const {
  require(!is_law_, "'{}' uses u or mu, which only the formula of a law can", text_);
  require(!needs_lattice_, "'{}' uses i, j or n, which exist only on the lattice of a simulation",
          text_);
  return *program_;
}

const formula::Tree& Formula::tree() const {
  of_x_and_y();
  return *tree_;
}

double Formula::operator()(Point point) const {
  double value = 0;
  evaluate({&point.x, 1}, {&point.y, 1}, {&value, 1});
  return value;
}

void Formula::evaluate(std::span<const double> x, std::span<const double> y,
                       std::span<double> values) const {
  require(x.size() == values.size() && y.size() == values.size(),
          "{} values cannot come from {} x and {} y", values.size(), x.size(), y.size());
  if (const auto value = constant()) {
    std::ranges::fill(values, *value);
    return;
  }
  constexpr std::size_t block = 512;  // so that the slots stay in the first cache
  for (std::size_t done = 0; done < values.size(); done += block) {
    const std::size_t count = std::min(block, values.size() - done);
    formula::Machine machine(of_x_and_y(), x.subspan(done, count), y.subspan(done, count));
    std::copy_n(machine(0, 0, static_cast<Index>(count)), count, &values[done]);
  }
}

Runs Formula::runs(std::span<const double> x, std::span<const double> y) const {
  return formula::Machine(of_x_and_y(), x, y);
}

Enclosure Formula::enclose(const Patch& patch) const { return formula::enclose(tree(), patch); }

Bounds Formula::bounds(const Rectangle& rectangle) const {
  return formula::bounds(tree(), rectangle);
}

std::optional<double> Formula::constant() const {
  if (program_->result.bank == formula::none && !needs_lattice_) return program_->result.number;
  return std::nullopt;
}

}  // namespace dlpp
