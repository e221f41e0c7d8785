"""Directed last passage percolation and its continuum limit.

>>> medium = dlpp.Medium(mean="1 + x*y")
>>> u = dlpp.solve(medium, n=1000)            # the limit U, as u[i, j]
>>> sample = dlpp.simulate(medium, n=1000)    # L/n on the same sites

Bad input raises ValueError, and a failure such as a full disk RuntimeError.
Calls that take points give a DlppWarning where a value may be more than 1%
from U. That check takes time, and warn=False skips it. docs/guide/python.md
has examples.
"""

import typing as _typing

from . import _convert, _core, tracy_widom
from ._continuum import (
    Bracket,
    Maximiser,
    Polished,
    bracket,
    energy,
    optimal_curve,
    polish,
    solve,
    solve_at,
)
from ._convert import DlppWarning
from ._discrete import (
    Geodesic,
    ensemble,
    free_energy,
    geodesic,
    geodesics,
    passage_times,
    polymer_paths,
    sample_weights,
    simulate,
)
from ._medium import Medium
from ._plot import plot

__version__ = _core.version
__all__ = [
    "Bracket",
    "DlppWarning",
    "Geodesic",
    "Maximiser",
    "Medium",
    "Polished",
    "bracket",
    "energy",
    "ensemble",
    "free_energy",
    "geodesic",
    "geodesics",
    "optimal_curve",
    "passage_times",
    "plot",
    "polish",
    "polymer_paths",
    "sample_weights",
    "set_threads",
    "simulate",
    "solve",
    "solve_at",
    "threads",
    "tracy_widom",
]


def set_threads(count: int) -> None:
    """Uses at most so many threads. No result depends on it."""
    _core.set_threads(_convert.whole("count", count, end=2**31))


def threads() -> int:
    """The number of threads in use: by default, one for each core."""
    return _core.threads()


# A type checker that saw this function would accept any misspelt name.
if not _typing.TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Keeps the internal `whole` importable, and out of dir()."""
        if name == "whole":
            return _convert.whole
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
