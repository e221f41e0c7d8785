"""The medium, which the solvers and the simulator share."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from numbers import Number
from types import MappingProxyType
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._convert import (
    Floats,
    floats,
    number,
    point,
    report,
    shaped,
    table,
    text,
    unwrapped,
)


@dataclass(frozen=True, eq=False, repr=False)
class Medium:
    """The law of the weights at each point. It never changes.

    mean: a number, a formula such as "x + 2*y < 1.2 ? 1 : 3", or an array
        that covers the box, with axis 0 along x. It is 1 unless given.
    q: the parameter of geometric weights, in place of the mean. As in the
        paper, P(X = k) = q(1 - q)^k for k = 0, 1, ...
    interp: an array holds "cells", or "nodes" that are joined bilinearly.
    law: "exponential", "geometric", or the weight as a formula of u and mu.
    beta: the inverse temperature of a polymer, whose ln Z/beta replaces L.
    box: the domain is [0, box[0]] x [0, box[1]].
    sources: such as ["y=0.25:2", "x=0:1 + y", "diagonal:0.5"].
    let: numbers and arrays that formulas read by name, as in mean="r*a(i)"
        with let={"r": 0.5, "a": rates}.
    sigma: a standard deviation that is independent of the mean. Like the
        mean, it is a number, a formula or an array. A sample then has the
        weights mean + sigma*(Y - 1), where Y is a unit exponential.

    docs/reference/formulas.md has the language of formulas. Arrays are copied.
    """

    mean: str | ArrayLike | None = None
    q: str | ArrayLike | None = None
    interp: Literal["cells", "nodes"] | None = None
    law: str | None = None
    beta: float = math.inf
    box: tuple[float, float] = (1, 1)
    sources: Sequence[str] = ()
    let: Mapping[str, ArrayLike] | None = None
    sigma: str | ArrayLike | None = None

    def __post_init__(self) -> None:
        if self.mean is not None and self.q is not None:
            raise ValueError("mean and q both give the mean; use one")
        kept = vars(self)  # the way past `frozen`
        for name in "mean", "q", "sigma", "interp", "law", "sources":
            kept[name] = unwrapped(kept[name])
        kept["box"] = point("box", self.box)
        kept["beta"] = number("beta", self.beta)
        sources = () if self.sources is None else self.sources
        kept["sources"] = tuple(
            text('a source, such as "y=0.25:2",', source)
            for source in ([sources] if np.isscalar(sources) else sources)
        )
        if not (self.let is None or hasattr(self.let, "items")):
            raise ValueError('let must have names, as in {"a": rates}')
        named = () if self.let is None else self.let.items()
        let = {text("a name in let", k): _named(k, one) for k, one in named}
        kept["let"] = MappingProxyType(let) if let else None
        mean = self._field("mean" if self.q is None else "q")
        sigma = None if self.sigma is None else self._field("sigma")
        has_table = isinstance(mean, _core.Field) or isinstance(
            sigma, _core.Field
        )
        if self.interp is not None and not has_table:
            raise ValueError("interp applies only to an array")
        kept["_core"], warnings = _core.medium(
            None if self.law is None else text("law", self.law),
            mean,
            self.q is not None,
            self.sources,
            {
                name: one.reshape(len(one), -1)
                for name, one in let.items()
                if not isinstance(one, float)
            },
            {k: one for k, one in let.items() if isinstance(one, float)},
            self.box,
            self.beta,
            sigma,
        )
        report(warnings, depth=2)

    def _field(self, name: str) -> str | _core.Field:
        """The mean, q or sigma, as a formula or a table."""
        given = getattr(self, name)
        if callable(given):
            raise ValueError(
                f"{name} cannot be a Python function. Pass its values as an "
                "array, as f(x[:, None], y[None, :]), or write a formula"
            )
        high = 1 if name == "q" else _core.max_mean
        if isinstance(given, str | Number | None):
            if given is None or isinstance(given, str):
                return "1" if given is None else given
            vars(self)[name] = float(floats(name, given, 0, high))
            return repr(vars(self)[name])
        if self.interp not in (None, "cells", "nodes"):
            raise ValueError(
                f"interp must be cells or nodes, not {self.interp!r}"
            )
        low = math.ulp(0) if name == "q" else 0
        field, entries = _core.table(
            table(name, given, low, high), self.box, self.interp == "nodes"
        )
        entries.flags.writeable = False  # they are the library's own
        vars(self)[name] = entries
        return field

    def __reduce__(self) -> tuple[Any, ...]:
        # The first form of a pickle has eight arguments, and the second nine.
        *others, let, sigma = (getattr(self, f.name) for f in fields(self))
        more = () if sigma is None else (sigma,)
        return Medium, (*others, let and dict(let), *more)

    def __repr__(self) -> str:
        shown = [
            f"{one.name}={brief}"
            for one in fields(self)
            if (brief := _brief(getattr(self, one.name))) != repr(one.default)
        ]
        return f"Medium({', '.join(shown)})"

    def __eq__(self, other: object) -> bool:
        """Whether a sample store would take one for the other."""
        if not isinstance(other, Medium):
            return NotImplemented
        return str(core_of(self)) == str(core_of(other))

    def __hash__(self) -> int:
        return hash(str(core_of(self)))


def _named(name: str, given: ArrayLike) -> float | Floats:
    array = floats(name, given).copy()
    if array.ndim == 0:
        return float(array)
    array.flags.writeable = False
    fits = array.ndim in (1, 2) and array.size > 0
    wanted = "a number, or a list or a table with some entries"
    return shaped(name, array, fits, wanted)


def _brief(value: object) -> str:
    if isinstance(value, np.ndarray):
        return f"<array of {' x '.join(map(str, value.shape))}>"
    if isinstance(value, Mapping):
        items = (f"{name!r}: {_brief(one)}" for name, one in value.items())
        return "{" + ", ".join(items) + "}"
    return repr(value)


def core_of(medium: Medium) -> _core.Medium:
    """The library's own medium."""
    if not isinstance(medium, Medium):
        raise TypeError(
            f"expected a dlpp.Medium, not {type(medium).__name__}; make one "
            "with dlpp.Medium(mean=...)"
        )
    core: _core.Medium = vars(medium)["_core"]
    return core
