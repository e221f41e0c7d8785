"""From what users pass to what the library takes, and its warnings back."""

import math
import os
import sys
import warnings
from collections.abc import Iterable
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Sites = NDArray[np.int64]
Method = Literal["paper", "accurate", "polished"]
LARGEST = sys.float_info.max


class DlppWarning(UserWarning):
    """An answer may be off, or something else needs your attention."""


def report(found: Iterable[object], depth: int = 1) -> None:
    """Warns at the user's line, which is `depth` calls above the caller."""
    for warning in found:
        warnings.warn(str(warning), DlppWarning, stacklevel=2 + depth)


def _first(name: str, faults: Any) -> tuple[str, Any]:
    """The first fault, as "name[i, j]" and as an index."""
    index = np.unravel_index(np.argmax(faults), np.shape(faults))
    return f"{name}{[int(k) for k in index] or ''}", index


def floats(
    name: str, given: object, low: float = -LARGEST, high: float = LARGEST
) -> Floats:
    """Real numbers from `low` to `high`, as a dense array of float64."""
    try:
        array = np.asarray(given)
    except ValueError as error:
        raise ValueError(f"{name} is not rectangular: {error}") from None
    rows = given if isinstance(given, list | tuple) else [given]
    if any(isinstance(row, np.ma.MaskedArray) for row in rows):
        if (mask := np.ma.getmaskarray(np.ma.asarray(given))).any():
            raise ValueError(f"{_first(name, mask)[0]} is masked")
    if array.dtype.kind == "c":
        raise ValueError(f"{name} is complex, and must be real")
    if array.dtype.kind not in "biuf":
        if array.dtype.kind in "US":  # one text turns a whole list into texts
            array = np.asarray(given, object)
        real = (Real, Decimal, np.bool_)
        faults = [not isinstance(entry, real) for entry in array.flat]
        if any(faults) or array.size and array.dtype != object:
            place, index = _first(name, np.reshape(faults, array.shape))
            raise ValueError(f"{place} is {array[index]!r}, not a number")
    try:
        array = np.asarray(array, np.float64, order="C")
    except OverflowError:
        raise ValueError(f"{name} is beyond double precision") from None
    if array.size and not (low <= array.min() and array.max() <= high):
        place, index = _first(name, ~((low <= array) & (array <= high)))
        value = "NaN" if np.isnan(array[index]) else array[index]
        wanted = "a number" if high > LARGEST else "finite"
        if name == "weights" and np.isinf(array[index]):
            wanted += ", so bar a site with -1e9 or the like"
        if high < LARGEST:
            start = "above 0, and up" if low > 0 else "from 0"
            wanted = f"{start} to {high:g}"
        raise ValueError(f"{place} is {value}; it must be {wanted}")
    return array


def shaped(name: str, array: Floats, fits: bool, wanted: str) -> Floats:
    """The array, if its shape fits."""
    if not fits:
        raise ValueError(
            f"{name} must be {wanted}, but has the shape {array.shape}"
        )
    return array


def table(
    name: str, given: object, low: float = -LARGEST, high: float = LARGEST
) -> Floats:
    """An array with two axes, neither of them empty."""
    array = floats(name, given, low, high)
    fits = array.ndim == 2 and array.size > 0
    return shaped(name, array, fits, "an array [i, j] with some entries")


def pairs(name: str, given: ArrayLike) -> Floats:
    """One point or several, as an array with a row (x, y) for each."""
    array = floats(name, given)
    fits = array.ndim <= 2 and array.shape[-1:] == (2,) and array.size > 0
    return shaped(name, array, fits, "(x, y), or a list of such").reshape(
        -1, 2
    )


def point(name: str, given: ArrayLike) -> tuple[float, float]:
    """One point."""
    if isinstance(given, tuple) and len(given) == 2:  # this saves 10 µs
        x, y = given
        if all(type(t) in (int, float) and abs(t) <= LARGEST for t in given):
            return x, y
    array = floats(name, given)
    x, y = shaped(name, array, array.shape == (2,), "a pair (x, y)")
    return x, y


def number(name: str, given: object) -> float:
    """One real number, which may be infinite."""
    if isinstance(given, float) and not math.isnan(given):
        return given
    array = floats(name, given, -np.inf, np.inf)
    return float(shaped(name, array, array.ndim == 0, "one number"))


def unwrapped(given: Any) -> Any:
    """The entry of an array of no dimension, as np.load gives for a scalar."""
    is_scalar = isinstance(given, np.ndarray) and given.ndim == 0
    return given.item() if is_scalar and not np.ma.is_masked(given) else given


def text(name: str, given: object) -> str:
    """A text, such as the name of a method."""
    given = unwrapped(given)
    if not isinstance(given, str):
        raise ValueError(f"{name} must be a text, not {given!r}")
    return given


def flag(name: str, given: object) -> bool:
    """True or False."""
    if given not in (True, False):
        raise ValueError(f"{name} must be True or False, not {given!r}")
    return bool(given)


def path(name: str, given: object) -> str:
    """The name of a file or a folder, in which ~ is a home folder.

    A path that exists as written keeps its meaning.
    """
    given = unwrapped(given)
    if not (isinstance(given, str | bytes | os.PathLike) and given):
        raise ValueError(f"{name} must be a path, not {given!r}")
    written = os.fsdecode(given)
    return written if os.path.exists(written) else os.path.expanduser(written)


def whole(name: str, given: Any, end: int = 2**63) -> int:
    """A whole number below `end`, such as 1000 or 1e3."""
    given = unwrapped(given)
    is_whole = isinstance(given, int | Integral) or (
        isinstance(given, float | np.floating) and given % 1 == 0
    )
    if not (is_whole and 0 <= given < end):
        raise ValueError(
            f"{name} must be a whole number from 0 to {end - 1}, not {given!r}"
        )
    return int(given)
