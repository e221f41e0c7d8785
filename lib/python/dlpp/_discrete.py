"""Samples of last passage percolation, in a medium or on given weights.

A sample is a function of the seed and its number alone. So the same sample
is coupled across all media, laws and n.
"""

from __future__ import annotations

import os
from typing import NamedTuple, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._convert import (
    Floats,
    Sites,
    flag,
    number,
    pairs,
    path,
    point,
    report,
    table,
    whole,
)
from ._medium import Medium, core_of


class Geodesic(NamedTuple):
    """L, not divided by n, and its path, with a row (i, j) for each site."""

    passage_time: float
    path: Sites


def _sample(n: int, seed: int, sample: int) -> tuple[int, int, int]:
    return whole("n", n), whole("seed", seed, 2**64), whole("sample", sample)


def simulate(
    medium: Medium,
    *,
    n: int = 1000,
    seed: int = 1,
    sample: int = 0,
    stride: int = 1,
    start: ArrayLike = (0, 0),
) -> Floats:
    """L/n of one sample, at every stride-th site [i, j] of the box.

    start: where paths start. The array then begins at that site, as the one
        from solve() does. The weights are the same for every start.
    """
    return _core.simulate(
        core_of(medium),
        *_sample(n, seed, sample),
        whole("stride", stride),
        point("start", start),
    )


def sample_weights(
    medium: Medium,
    *,
    n: int = 1000,
    seed: int = 1,
    sample: int = 0,
    stride: int = 1,
) -> Floats:
    """The weights of the sample that simulate() gives."""
    return _core.sample_weights(
        core_of(medium), *_sample(n, seed, sample), whole("stride", stride)
    )


def ensemble(
    medium: Medium,
    points: ArrayLike,
    *,
    n: int = 1000,
    seed: int = 1,
    samples: int = 1,
    store: str | os.PathLike[str] | None = None,
    corridor: bool = False,
    start: ArrayLike = (0, 0),
    warn: bool = True,
) -> Floats:
    """L/n as [sample, point], or as [sample] for a single point (x, y).

    store: a folder that keeps finished samples, so that a later call, or the
        command, goes on from there.
    corridor: sweep only where the limit lets a geodesic be. For a large n
        that is faster, with the same bits in all but rare samples.
    start: where paths start. The weights are the same for every start.
    """
    times, warnings = _core.ensemble(
        core_of(medium),
        pairs("points", points),
        whole("n", n),
        whole("seed", seed, 2**64),
        whole("samples", samples),
        None if store is None else path("store", store),
        flag("corridor", corridor),
        flag("warn", warn),
        point("start", start),
    )
    report(warnings)
    return times[:, 0] if np.ndim(points) == 1 else times


def geodesics(
    medium: Medium,
    ends: ArrayLike,
    *,
    n: int = 1000,
    seed: int = 1,
    sample: int = 0,
    start: ArrayLike = (0, 0),
    warn: bool = True,
) -> list[Geodesic]:
    """The geodesic of one sample from `start` to each of a list of points."""
    where = core_of(medium), pairs("ends", ends)
    first = point("start", start)
    found = _core.geodesics(*where, *_sample(n, seed, sample), first)
    if flag("warn", warn):
        report(_core.lattice_warnings(*where, int(n), first))
    return [Geodesic(*one) for one in found]


@overload
def polymer_paths(
    medium: Medium,
    ends: ArrayLike,
    *,
    n: int = ...,
    seed: int = ...,
    sample: int = ...,
    draws: int = ...,
    start: ArrayLike = ...,
    warn: bool = ...,
) -> list[list[Sites]]:
    ...


@overload
def polymer_paths(
    medium: ArrayLike,
    *,
    beta: float,
    seed: int = ...,
    sample: int = ...,
    draws: int = ...,
) -> list[Sites]:
    ...


def polymer_paths(
    medium: Medium | ArrayLike,
    ends: ArrayLike | None = None,
    *,
    beta: float | None = None,
    n: int | None = None,
    seed: int = 1,
    sample: int = 0,
    draws: int = 1,
    start: ArrayLike | None = None,
    warn: bool = True,
) -> list[list[Sites]] | list[Sites]:
    """Exact draws from the polymer measure, with a row (i, j) for each site.

    polymer_paths(medium, ends) gives paths[end][draw] of one sample, with
    n = 1000 and start = (0, 0) unless they are given.
    polymer_paths(weights, beta=2) gives paths[draw] to the last site.
    """
    size, seed, sample = _sample(1000 if n is None else n, seed, sample)
    draws = whole("draws", draws)
    if isinstance(medium, Medium) and ends is not None and beta is None:
        where = core_of(medium), pairs("ends", ends)
        first = point("start", (0, 0) if start is None else start)
        paths = _core.paths_in_medium(*where, size, seed, sample, draws, first)
        if flag("warn", warn):
            report(_core.lattice_warnings(*where, size, first))
        return paths
    is_placed = any(given is not None for given in (ends, n, start))
    if isinstance(medium, Medium) or is_placed or beta is None:
        raise TypeError(
            "call polymer_paths(medium, ends), with beta in the medium, or "
            "polymer_paths(weights, beta=...)"
        )
    return _core.paths_in_weights(
        table("weights", medium), number("beta", beta), draws, seed, sample
    )


def passage_times(weights: ArrayLike) -> Floats:
    """L from [0, 0] to every site of given weights, both ends included."""
    return _core.passage_times(table("weights", weights))


def geodesic(weights: ArrayLike) -> Geodesic:
    """The heaviest up/right path through given weights, to the last site."""
    return Geodesic(*_core.geodesic(table("weights", weights)))


def free_energy(weights: ArrayLike, beta: float) -> float:
    """ln Z/beta of the polymer on given weights, to the last site."""
    return _core.free_energy(table("weights", weights), number("beta", beta))
