// Arrays and numbers that a formula can read by name.
#pragma once

#include <concepts>
#include <memory>
#include <string>
#include <vector>

#include <dlpp/base/array.hpp>

namespace dlpp {

namespace formula {
struct ArrayData;
}

/// An array that formulas can read, as name(k) or name(k, l). Indices count from 0, and are rounded
/// down. Copies share the entries.
class NamedArray {
 public:
  /// A single row or column takes one index, and any other table two. Throws InputError if the
  /// array is empty or has a NaN or an infinity, or if formulas already have a use for the name.
  NamedArray(const std::string& name, Array entries);
  NamedArray(const std::string& name, const Vector& entries);

  /// Names a single number, which formulas read without an index, exactly as if it were written out
  /// in the text. This is a template so that {0.5} still means an array.
  template <class Number>
  requires std::floating_point<Number> || std::integral<Number> NamedArray(const std::string& name,
                                                                           Number value)
      : data_(number_data(name, static_cast<double>(value))) {}

  /// The name in lower case, since formulas ignore case.
  const std::string& name() const;

  const std::shared_ptr<const formula::ArrayData>& data() const { return data_; }

 private:
  static std::shared_ptr<const formula::ArrayData> number_data(const std::string& name,
                                                               double value);

  std::shared_ptr<const formula::ArrayData> data_;
};

using NamedArrays = std::vector<NamedArray>;

}  // namespace dlpp
