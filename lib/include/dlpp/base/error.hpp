// The exceptions that the library throws. Catching Error catches InputError too.
#pragma once

#include <stdexcept>

namespace dlpp {

/// A failure outside the caller's control: a full disk, a missing gnuplot, a damaged store.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A bad argument, formula or file. The message names the value, point or place at fault.
class InputError : public Error {
 public:
  using Error::Error;
};

}  // namespace dlpp
