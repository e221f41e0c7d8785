// How the library's values cross to Python and back. Arrays go by the buffer protocol, because
// pybind11 before 2.12 silently misreads those of NumPy 2.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <algorithm>
#include <memory>

#include <dlpp/base/array.hpp>
#include <dlpp/model/geometry.hpp>

#include "base/memory.hpp"

namespace dlpp::python {
namespace py = pybind11;

/// Memory that is lent to NumPy, and whatever keeps it alive.
struct Loan {
  std::shared_ptr<const void> owner;
  std::function<py::buffer_info()> layout;
};

/// A NumPy array on the numbers of `owner`, which lie row after row. Nothing is copied.
template <class Number>
py::object lend(std::shared_ptr<const void> owner, Number* numbers, std::vector<Index> shape) {
  std::vector<Index> strides(shape.size(), sizeof(Number));
  strides.front() *= shape.size() == 2 ? shape[1] : 1;
  // pybind11 would describe a long as "q", which NumPy takes for longlong and not for int64.
  const std::string format =
      std::is_same_v<Number, long> ? "l" : py::format_descriptor<Number>::format();
  Loan loan{std::move(owner), [=] {
              return py::buffer_info(numbers, sizeof(Number), format, std::ssize(shape), shape,
                                     strides);
            }};
  // Not kept in a static: an import lets go of the GIL, and a thread that took it would then wait
  // for the static's guard for ever.
  return py::module_::import("numpy").attr("asarray")(std::move(loan));
}

inline std::vector<Index> shape_of(const Array& array) {
  return {extent(array, 0), extent(array, 1)};
}
inline std::vector<Index> shape_of(const Vector& vector) { return {std::ssize(vector)}; }
template <class Pair>
std::vector<Index> shape_of(const std::vector<Pair>& pairs) {
  return {std::ssize(pairs), 2};
}

inline void resize(Array& array, std::size_t rows, std::size_t columns) {
  array.resize({rows, columns});
}
inline void resize(Curve& curve, std::size_t rows, std::size_t /*columns*/) { curve.resize(rows); }

/// Copying gigabytes takes long enough to want Ctrl-C.
inline void copy_bytes(const char* from, Index count, char* to) {
  constexpr Index block = 8'000'000;
  for (Index done = 0; done < count; done += block) {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    std::copy_n(from + done, std::min(block, count - done), to + done);
  }
}

/// A Value that is nothing but Numbers is a NumPy array. The package hands in only dense float64.
template <class Value, class Number>
struct ArrayCaster {
  PYBIND11_TYPE_CASTER(Value, py::detail::const_name("numpy.ndarray"));

  bool load(py::handle source, bool /*convert*/) {
    const py::buffer_info given = py::reinterpret_borrow<py::buffer>(source).request();
    if (given.ndim != 2 || given.itemsize != sizeof(Number) ||
        PyBuffer_IsContiguous(given.view(), 'C') == 0)
      return false;
    require_memory(static_cast<double>(given.view()->len), "a copy of the array");
    resize(value, static_cast<std::size_t>(given.shape[0]),
           static_cast<std::size_t>(given.shape[1]));
    if (shape_of(value) != given.shape) return false;
    copy_bytes(static_cast<const char*>(given.ptr), given.view()->len,
               reinterpret_cast<char*>(value.data()));
    return true;
  }

  static py::handle cast(Value result, py::return_value_policy, py::handle) {
    const auto owner = std::make_shared<Value>(std::move(result));
    return lend(owner, reinterpret_cast<Number*>(owner->data()), shape_of(*owner)).release();
  }
};

}  // namespace dlpp::python

namespace pybind11::detail {

template <>
struct type_caster<dlpp::Array> : dlpp::python::ArrayCaster<dlpp::Array, double> {};
template <>
struct type_caster<dlpp::Vector> : dlpp::python::ArrayCaster<dlpp::Vector, double> {};
template <>
struct type_caster<dlpp::Curve> : dlpp::python::ArrayCaster<dlpp::Curve, double> {};
template <>
struct type_caster<dlpp::Path> : dlpp::python::ArrayCaster<dlpp::Path, dlpp::Index> {};

/// A point is a pair of numbers.
template <>
struct type_caster<dlpp::Point> {
  PYBIND11_TYPE_CASTER(dlpp::Point, const_name("tuple[float, float]"));

  bool load(handle source, bool /*convert*/) {
    std::tie(value.x, value.y) = source.cast<std::pair<double, double>>();
    return true;
  }
};

}  // namespace pybind11::detail
