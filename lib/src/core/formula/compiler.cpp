#include "formula/compiler.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <limits>
#include <map>
#include <numbers>
#include <utility>

#include "base/number.hpp"
#include "base/require.hpp"
#include "base/spelling.hpp"

namespace dlpp::formula {
namespace {

constexpr Index max_length = 10'000;
constexpr int max_depth = 200;

const std::map<std::string_view, Operand> variables{{"x", {.bank = only_x}},
                                                    {"x1", {.bank = only_x}},
                                                    {"y", {.bank = only_y}},
                                                    {"x2", {.bank = only_y}},
                                                    {"i", {.bank = only_x}},
                                                    {"j", {.bank = only_y}},
                                                    {"n", {}},
                                                    {"u", {both, u_slot}},
                                                    {"mu", {both, mu_slot}},
                                                    {"pi", {.number = std::numbers::pi}},
                                                    {"π", {.number = std::numbers::pi}},
                                                    {"e", {.number = std::numbers::e}}};

const std::map<std::string_view, Operation> functions{
    {"exp", Operation::exp},         {"log", Operation::log},     {"sqrt", Operation::sqrt},
    {"abs", Operation::abs},         {"sin", Operation::sin},     {"cos", Operation::cos},
    {"tan", Operation::tan},         {"tanh", Operation::tanh},   {"atan", Operation::atan},
    {"min", Operation::min},         {"max", Operation::max},     {"floor", Operation::floor},
    {"pow", Operation::power},       {"hypot", Operation::hypot}, {"normal", Operation::normal},
    {"gamma", Operation::log_gamma}, {"ln", Operation::log},      {"ceil", Operation::floor},
    {"mod", Operation::modulo}};

template <class Value>
std::string unknown(std::string_view kind, std::string_view name,
                    const std::map<std::string_view, Value>& table,
                    std::vector<std::string> names) {
  for (const auto& entry : table) names.emplace_back(entry.first);
  // log10 or sinh is no slip of the finger, and its nearest name would mislead.
  constexpr std::array others{"log2",  "log10",  "log1p", "exp2",    "expm1", "sinh", "cosh",
                              "asin",  "acos",   "atan2", "atanh",   "cot",   "sign", "sinc",
                              "cbrt",  "lgamma", "asinh", "acosh",   "sind",  "cosd", "tand",
                              "atand", "sgn",    "fmod",  "gammaln", "logb",  "nan",  "sum",
                              "norm",  "sech",   "float", "int"};
  const bool is_other = std::ranges::count(others, name) > 0;
  return fmt::format("unknown {0} '{1}'{2}; the {0}s are {3}", kind, name,
                     is_other ? "" : suggestion(name, names), fmt::join(names, " "));
}

/// The names of the numbers, or else of the arrays, that a formula has been given.
std::vector<std::string> bound_names(const Bindings& bindings, bool of_numbers) {
  std::vector<std::string> names;
  for (const auto& array : bindings.arrays) {
    if (array->is_number == of_numbers) names.push_back(array->name);
  }
  return names;
}

/// Whether a comma stands between a number of up to nine digits and another digit, as in 0,5.
bool has_comma_in_number(std::string_view text) {
  std::size_t start = 0;  // of the word that ends at k
  for (std::size_t k = 0; k + 1 < text.size(); ++k) {
    if (std::isalnum(static_cast<unsigned char>(text[k])) != 0 || text[k] == '_') continue;
    const std::string_view word = text.substr(start, k - start);
    const bool is_number = !word.empty() && word.size() <= 9 && std::ranges::all_of(word, is_digit);
    if (is_number && text[k] == ',' && is_digit(text[k + 1])) return true;
    start = k + 1;
  }
  return false;
}

}  // namespace

void require_free_name(const std::string& name) {
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || c == '_'; };
  require(
      !name.empty() && is_letter(name[0]) &&
          std::ranges::all_of(name, [&](char c) { return is_letter(c) || (c >= '0' && c <= '9'); }),
      "'{}' cannot name an array or a number: use a letter, and then letters, digits or '_'", name);
  const bool is_keyword = name == "and" || name == "or" || name == "not";
  require(!is_keyword && !variables.contains(name) && !functions.contains(name),
          "the name '{}' is taken: in a formula it is {}", name,
          is_keyword                 ? "an operator"
          : variables.contains(name) ? "a variable or a constant"
                                     : "a function");
}

Compiler::Compiler(std::string_view text, Bindings bindings)
    : typed_(text), text_(lower_case(text)), bindings_(std::move(bindings)) {
  require(text.find_first_not_of(" \t\r\n") != std::string_view::npos, "the formula is empty");
  require(characters(text) <= max_length, "the formula has {} characters, and the limit is {}",
          characters(text), max_length);
}

void Compiler::number(std::string_view digits) {
  constexpr std::string_view typeset_minus = "−";
  std::string plain(digits);
  if (const auto at = plain.find(typeset_minus); at != std::string::npos) {
    plain.replace(at, typeset_minus.size(), 1, '-');
  }
  const double value = decimal_number(plain).value_or(std::nan(""));
  if (std::isnan(value)) fail(digits.data(), "this number is beyond the range of double precision");
  stack_.push_back({.number = value});
}

void Compiler::variable(std::string_view name) {
  if (name == "not")
    fail(name.data(), "'not' takes a whole condition; put brackets around it here");
  if (functions.contains(name)) fail(name.data(), fmt::format("write {0}(...) to call {0}", name));
  program_.names.emplace(name);
  if (const auto array = array_named(name)) {
    if (!array->is_number) {
      fail(name.data(), fmt::format("{0} is an array; write {0}({1})", name,
                                    array->indices() == 1 ? "k" : "k, l"));
    }
    stack_.push_back({.number = array->at(0, 0)});
    return;
  }
  if (!variables.contains(name))
    fail(name.data(), unknown("name", as_typed(name), variables, bound_names(bindings_, true)));
  const double n = bindings_.n ? static_cast<double>(*bindings_.n) : std::nan("");
  stack_.push_back(variables.at(name));
  if (name == "n") stack_.back().number = n;
  if (name == "mu" && bindings_.mu) stack_.back() = {.number = *bindings_.mu};
  if (name == "i" || name == "j") {  // ⌊nx⌋, as Lattice::node has it
    for (const double factor : {n, 1 + 4 * std::numeric_limits<double>::epsilon()}) {
      stack_.push_back({.number = factor});
      apply(Operation::multiply);
    }
    apply(Operation::floor);
  }
}

/// Turns log(gamma(...)), which is the log of an exp, into what that exp was given.
bool Compiler::cancels_exp() {
  auto& list = program_.instructions[stack_.back().bank];
  const auto gives_top = [&](const Instruction& instruction, Operation operation) {
    return instruction.operation == operation && instruction.result.slot == stack_.back().slot;
  };
  if (list.size() < 2 || !gives_top(list.back(), Operation::exp) ||
      !gives_top(list.end()[-2], Operation::log_gamma))
    return false;
  list.pop_back();
  return true;
}

void Compiler::apply(Operation operation) {
  if (operation == Operation::log && stack_.back().logarithm != 0) {
    stack_.back() = {.number = stack_.back().logarithm};
    return;
  }
  if (operation == Operation::log && cancels_exp()) return;
  if (operation == Operation::power && stack_.back().bank == none && stack_.back().number == 2) {
    stack_.pop_back();
    operation = Operation::square;
  }
  const bool negates_power = operation == Operation::negate && stack_.back().is_power;
  const bool joins_conditions = operation == Operation::multiply && stack_.back().is_condition &&
                                stack_.end()[-2].is_condition;
  emit({.operation = operation});
  stack_.back().is_power = negates_power;
  stack_.back().is_condition = joins_conditions || operation == Operation::logical_not ||
                               (operation >= Operation::less && operation != Operation::select);
}

void Compiler::quotient(std::string_view divisor) {
  const auto from = static_cast<std::size_t>(divisor.data() - text_.data());
  emit({.operation = Operation::divide, .divisor = {from, from + divisor.size()}});
}

void Compiler::caret() {
  if (stack_.back().is_power)
    program_.other_meanings.insert(
        "a^b^c is read as a^(b^c), but in MATLAB it is (a^b)^c; write the brackets");
  if (stack_.back().is_condition && stack_.end()[-2].is_condition)
    program_.other_meanings.insert(
        "^ is read as a power, but in Python it is the exclusive or of two conditions; write != "
        "for that");
  apply(Operation::power);
  stack_.back().is_power = true;
}

// Python's a and b is a if that is 0, and otherwise b. Its a or b is b if a is 0, and otherwise a.
void Compiler::word_of_logic(Operation operation) {
  const auto is_truth = [](const Operand& one) {
    return one.is_condition || (one.bank == none && (one.number == 0 || one.number == 1));
  };
  const bool is_same = is_truth(stack_.back()) &&
                       (operation == Operation::logical_and || is_truth(stack_.end()[-2]));
  if (!is_same && text_.find('?') == std::string::npos)
    program_.other_meanings.insert(
        "'and' and 'or' give 1 or 0, but in Python they give one of their operands; write "
        "condition ? a : b for that, or && and || for this");
  apply(operation);
}

void Compiler::negation(std::string_view operand) {
  const auto closing = std::ranges::find_if(operand, [depth = 0](char c) mutable {
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    return depth == 0;
  });
  if (operand.starts_with('(') &&
      std::any_of(closing + 1, operand.end(), [](char c) { return c > ' '; }))
    program_.other_meanings.insert(
        "in not(a) + b, 'not' is read as taking all that follows, but in MATLAB it takes only a; "
        "write !(a) for that");
  apply(Operation::logical_not);
}

void Compiler::emit(Instruction instruction) {
  const Operation operation = instruction.operation;
  std::copy(stack_.end() - arity(operation), stack_.end(), instruction.operands.begin());
  stack_.erase(stack_.end() - arity(operation), stack_.end());

  Operand& result = instruction.result;
  for (const Operand& operand : instruction.operands) result.bank |= operand.bank;
  if (result.bank == none) {
    const auto& [a, b, c] = instruction.operands;
    const double value = instruction.array ? instruction.array->at(a.number, b.number)
                                           : value_of(operation, a.number, b.number, c.number);
    if (!instruction.array || !std::isnan(value) || std::isnan(a.number + b.number)) {
      stack_.push_back({.number = value});
      return;
    }
    result.bank = only_x;  // an index out of range is an error only once a point needs it
  }
  if (operation == Operation::normal) instruction.table = normal_table();
  if (operation == Operation::log_gamma && instruction.operands[1].bank == none)
    instruction.table = log_gamma_table(instruction.operands[1].number);
  result.slot = slot_for(instruction);
  program_.slots[result.bank] = std::max(program_.slots[result.bank], result.slot + 1);
  program_.instructions[result.bank].push_back(instruction);
  stack_.push_back(result);
}

Index Compiler::slot_for(const Instruction& instruction) const {
  const Variables bank = instruction.result.bank;
  if (bank == both) return site_inputs + std::ranges::count(stack_, both, &Operand::bank);
  // A value of one variable must last through every run, so only its own consumer may overwrite it.
  for (const Operand& operand : instruction.operands) {
    if (operand.bank == bank && operand.slot > 0) return operand.slot;
  }
  return program_.slots[bank];
}

std::shared_ptr<const ArrayData> Compiler::array_named(std::string_view name) const {
  const auto found = std::ranges::find(bindings_.arrays, name, &ArrayData::name);
  return found == bindings_.arrays.end() ? nullptr : *found;
}

void Compiler::open_call(std::string_view name) {
  if (name == "not") fail(name.data(), "write !(...) here, since 'not' takes a whole condition");
  const auto array = array_named(name);
  if (variables.contains(name) || (array && array->is_number))
    fail(name.data(), fmt::format("write {}*(...) for a product", name));
  if (!array && !functions.contains(name))
    fail(name.data(),
         unknown("function", as_typed(name), functions, bound_names(bindings_, false)));
  program_.names.emplace(name);
  calls_.push_back({name, array ? Operation::entry : functions.at(name), stack_.size(), array});
}

void Compiler::close_argument() {
  if (calls_.back().array) apply(Operation::floor);
}

void Compiler::close_entry(const Call& call, int given) {
  if (given != call.array->indices()) {
    fail(call.name.data(),
         fmt::format("{} takes {}, not {}", call.name,
                     call.array->indices() == 1 ? "one index, since it is a single row or column"
                                                : "two indices, since it is a table",
                     given));
  }
  if (given == 1) stack_.push_back({.number = 0});
  emit({.operation = Operation::entry, .array = call.array});
}

void Compiler::close_call() {
  const Call call = calls_.back();
  calls_.pop_back();
  close_parenthesis();
  const auto given = static_cast<int>(stack_.size() - call.first_argument);
  if (call.array) {
    close_entry(call, given);
    return;
  }
  const int wanted = arity(call.operation);
  if (given != wanted) {
    const std::string_view rest =
        text().substr(static_cast<std::size_t>(call.name.data() - text_.data()));
    const std::string_view hint = hint_on_arguments(call.name, given);
    const bool may_be_decimal =
        given > wanted && call.name != "normal" && has_comma_in_number(rest);
    fail(call.name.data(), fmt::format("{} takes {}, not {}{}{}", call.name,
                                       wanted == 1 ? "one argument" : "two arguments", given, hint,
                                       may_be_decimal ? "; decimals take a point, as in 0.5" : ""));
  }
  const bool is_ceiling = call.name == "ceil";  // -floor(-t)
  if (is_ceiling) apply(Operation::negate);
  apply(call.operation);
  if (is_ceiling) apply(Operation::negate);
  if (call.operation != Operation::log_gamma) return;
  const Operand logarithm = stack_.back();
  apply(Operation::exp);
  if (logarithm.bank == none && stack_.back().number < std::numeric_limits<double>::min())
    stack_.back().logarithm = logarithm.number;
}

void Compiler::enter(Place place) {
  if (depth_++ > max_depth) {
    fail(place, fmt::format("the formula nests deeper than the limit of {} levels", max_depth));
  }
}

void Compiler::fail(Place place, std::string_view problem) const {
  const auto hint = foreign_syntax(text_, bindings_);
  if (hint) {
    place = &text_[hint->place];
    problem = hint->advice;
  }
  const Index column = 1 + characters({text_.data(), place});
  if (characters(text_) > 120) refuse("column {} of the formula: {}", column, problem);
  refuse("column {} of the formula '{}': {}", column, typed_, problem);
}

void Compiler::unexpected(Place place, std::string_view expected) const {
  const Place end = text_.data() + text_.size();
  place = std::find_if(place, end, [](unsigned char c) { return std::isspace(c) == 0; });
  if (place == end) fail(place, fmt::format("expected {}, but the formula ends", expected));
  if (*place == ',' && has_comma_in_number(text_))
    fail(place, "unexpected ','; decimals take a point, as in 0.5");
  if (*place == '=') fail(place, "a lone '=' does not compare; write ==, <= or >=");
  if (*place == '&' || *place == '|') {
    fail(place, "write && for 'and' and || for 'or', between two conditions; abs(x) for |x|");
  }
  const bool starts_value = std::isalnum(static_cast<unsigned char>(*place)) != 0 || *place == '(';
  const std::string_view found(place, std::find_if_not(place + 1, end, continues_character));
  fail(place, fmt::format("expected {}, but found '{}'{}", expected, as_typed(found),
                          starts_value ? "; a product needs a *, as in 2*x" : ""));
}

Program Compiler::finish() {
  program_.result = stack_.back();
  return program_;
}

}  // namespace dlpp::formula
