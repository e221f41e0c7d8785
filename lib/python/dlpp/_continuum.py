"""The continuum limit U, bounds on it, and optimal curves."""

from __future__ import annotations

import math
from typing import NamedTuple, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._convert import (
    Floats,
    Method,
    flag,
    number,
    pairs,
    point,
    report,
    table,
    text,
    whole,
)
from ._medium import Medium, core_of


class Bracket(NamedTuple):
    """lower <= U <= upper, with a relative width `gap`.

    `curve` has a row (x, y) for each vertex, and its energy is `lower`.
    """

    lower: float
    upper: float
    gap: float
    curve: Floats


class _Route(NamedTuple):
    energy: float
    curve: Floats


class Maximiser(_Route):
    """A curve, with a row (x, y) for each vertex, and its energy.

    `gradient` is (U_x, U_y) at its end, with None for a slope that is
    infinite or undefined. It is an attribute, and no third item, so that
    `energy, curve = maximiser` works.
    """

    gradient: tuple[float | None, float | None] = (None, None)

    def __repr__(self) -> str:
        return f"{super().__repr__()[:-1]}, gradient={self.gradient!r})"


class Polished(NamedTuple):
    """U from below; the best curve, and then its ties and its rivals."""

    value: float
    maximisers: list[Maximiser]


def solve(
    medium: Medium,
    *,
    n: int = 1000,
    method: Method = "paper",
    start: ArrayLike = (0, 0),
    stride: int = 1,
) -> Floats:
    """U on the whole lattice: u[i, j] is U(i/n, j/n). It is not checked.

    method: "paper" for scheme (S), or "accurate" for second order.
    start: any point but the origin gives W(start, .), from that node on.
    stride: keep only every stride-th node.
    """
    return _core.solve(
        core_of(medium),
        whole("n", n),
        text("method", method),
        point("start", start),
        whole("stride", stride),
    )


@overload
def solve_at(  # type: ignore  # a pair is ArrayLike too
    medium: Medium,
    points: tuple[float, float],
    *,
    n: int = ...,
    method: Method = ...,
    start: ArrayLike = ...,
    warn: bool = ...,
) -> float:
    ...


@overload
def solve_at(
    medium: Medium,
    points: ArrayLike,
    *,
    n: int = ...,
    method: Method = ...,
    start: ArrayLike = ...,
    warn: bool = ...,
) -> Floats:
    ...


def solve_at(
    medium: Medium,
    points: ArrayLike,
    *,
    n: int = 1000,
    method: Method = "paper",
    start: ArrayLike = (0, 0),
    warn: bool = True,
) -> float | Floats:
    """U at a point (x, y), or an array of U for a list of points.

    A value without a warning is within 1% of U. The options are those of
    solve(), and `method` may also be "polished".
    """
    values, warnings = _core.solve_at(
        core_of(medium),
        pairs("points", points),
        whole("n", n),
        text("method", method),
        point("start", start),
        flag("warn", warn),
    )
    report(warnings)
    return float(values[0]) if np.ndim(points) == 1 else values


def bracket(
    medium: Medium,
    end: ArrayLike,
    *,
    gap: float = 1e-4,
    start: ArrayLike = (0, 0),
    work: float = 3e9,
    memory: float = 1e9,
) -> Bracket:
    """Bounds on U(end) from both sides. It warns if they miss `gap`.

    work, memory: its budgets. A core does about 1e8 units of work in a
        second, and memory is in bytes.
    """
    *found, warnings = _core.bracket(
        core_of(medium),
        point("end", end),
        number("gap", gap),
        point("start", start),
        number("work", work),
        number("memory", memory),
    )
    report(warnings)
    return Bracket._make(found)


def polish(
    medium: Medium,
    end: ArrayLike,
    *,
    start: ArrayLike = (0, 0),
    within: float = 0,
) -> Polished:
    """U(end) to about nine digits, also across jumps, and every maximiser.

    within: also list each locally best curve whose energy is within this
        share of U, such as 0.05. The best curve comes first.
    """
    found, warnings = _core.polish(
        core_of(medium),
        point("end", end),
        point("start", start),
        number("within", within),
    )
    report(warnings)
    return Polished(found[0][0], [_maximiser(*one) for one in found])


def _maximiser(energy: float, curve: Floats, *slopes: float) -> Maximiser:
    maximiser = Maximiser(energy, curve)
    x, y = (slope if math.isfinite(slope) else None for slope in slopes)
    maximiser.gradient = x, y
    return maximiser


def optimal_curve(
    medium: Medium,
    u: ArrayLike,
    end: ArrayLike,
    *,
    n: int | None = None,
    eps: float = 0.01,
    directions: int = 100,
    as_printed: bool = False,
    warn: bool = True,
) -> Floats:
    """A nearly optimal curve to `end`, with a row (x, y) for each vertex.

    It is Algorithm 1, modified to follow sources and jumps unless
    `as_printed`. It warns if its energy may be more than 1% from U.

    u: what solve(medium) gave, without a `start`.
    n: the n of `u`. It is needed only if its shape leaves that open.
    eps, directions: the length of a step, and how many slopes it tries.
    """
    core, values = core_of(medium), table("u", u)
    curve, warnings = _core.optimal_curve(
        core,
        values,
        point("end", end),
        _size_of(medium, values, n),
        number("eps", eps),
        whole("directions", directions),
        flag("as_printed", as_printed),
        flag("warn", warn),
    )
    report(warnings)
    return curve


def _size_of(medium: Medium, u: Floats, given: int | None) -> int:
    """The one n whose lattice has the shape of `u`."""
    near = max(math.ceil((k - 1) / x) for k, x in zip(u.shape, medium.box))
    around = range(max(1, near - 1), near + 2)
    tried = around if given is None else [whole("n", given)]
    sizes = [n for n in tried if _core.shape(core_of(medium), n) == u.shape]
    if len(sizes) == 1:
        return sizes.pop()
    missed = "no n" if given is None else f"another n than {given}, if any"
    raise ValueError(
        f"u has the shape {u.shape}, which solve() gives in this box for "
        + ("several n; name yours, as n=..." if sizes else missed)
    )


def energy(medium: Medium, curve: ArrayLike) -> float:
    """J of a monotone polygon, given as a row (x, y) for each vertex."""
    return _core.energy(core_of(medium), pairs("curve", curve))
