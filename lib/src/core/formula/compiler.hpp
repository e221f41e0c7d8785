// Turns what the grammar recognises, in postfix order, into a Program, and words its errors.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formula/program.hpp"

namespace dlpp::formula {

class Compiler {
 public:
  /// A place in the text.
  using Place = const char*;

  /// Throws InputError if the text is empty or too long.
  Compiler(std::string_view text, Bindings bindings);

  /// The text in lower case, which is what the grammar reads.
  std::string_view text() const { return text_; }

  /// `digits` and `name` are views into the text.
  void number(std::string_view digits);
  void variable(std::string_view name);
  void apply(Operation operation);

  /// A division. Its divisor is a view into the text, so that a warning can quote it.
  void quotient(std::string_view divisor);

  /// Like apply(), for the spellings that mean something else in some language: ^, and, or, and a
  /// `not` whose operand is `operand`.
  void caret();
  void word_of_logic(Operation operation);
  void negation(std::string_view operand);
  void close_parenthesis() { stack_.back().is_power = false; }

  /// The arguments of a function, or the indices of an array, come between the first and the last
  /// of these.
  void open_call(std::string_view name);
  void close_argument();
  void close_call();

  /// These enclose every nested part, whose depth is limited.
  void enter(Place place);
  void leave() { --depth_; }

  [[noreturn]] void fail(Place place, std::string_view problem) const;

  /// Fails at the first word from `place` on, with a hint if it is a known slip.
  [[noreturn]] void unexpected(Place place, std::string_view expected) const;

  Program finish();

 private:
  struct Call {
    std::string_view name;
    Operation operation;
    std::size_t first_argument;
    std::shared_ptr<const ArrayData> array{};
  };

  std::string_view as_typed(std::string_view part) const {
    return typed_.substr(static_cast<std::size_t>(part.data() - text_.data()), part.size());
  }
  std::shared_ptr<const ArrayData> array_named(std::string_view name) const;
  void close_entry(const Call& call, int given);
  void emit(Instruction instruction);
  Index slot_for(const Instruction& instruction) const;
  bool cancels_exp();

  std::string_view typed_;
  std::string text_;
  Bindings bindings_;
  Program program_;
  std::vector<Operand> stack_;
  std::vector<Call> calls_;
  int depth_ = 0;
};

/// Advice from other_languages.cpp, and the place in the text that it is about.
struct Hint {
  std::size_t place;
  std::string advice;
};

/// The first thing in a refused text, in lower case, that only another language allows.
std::optional<Hint> foreign_syntax(const std::string& text, const Bindings& bindings);

/// What to add when a function has too few or too many arguments, as its namesakes have.
std::string_view hint_on_arguments(std::string_view name, int given);

}  // namespace dlpp::formula
