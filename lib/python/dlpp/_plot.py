"""The picture of a medium, by gnuplot."""

from __future__ import annotations

import os

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._convert import Method, floats, pairs, path, report, text, whole
from ._medium import Medium, core_of


def plot(
    medium: Medium,
    picture: str | os.PathLike[str],
    *,
    n: int = 1000,
    method: Method = "paper",
    seed: int = 1,
    ends: ArrayLike = (),
    samples: int = 10,
    title: str = "",
) -> None:
    """Draws the mean, and the level sets of U and of a sample.

    picture: NAME.png, NAME.pdf or NAME.svg. Its script NAME.gp and its data
        NAME.*.csv stay beside it.
    ends: to each, the optimal curve is drawn over the geodesics of so many
        `samples`.
    """
    warnings = _core.plot(
        core_of(medium),
        path("picture", picture),
        whole("n", n),
        text("method", method),
        whole("seed", seed, 2**64),
        pairs("ends", ends) if floats("ends", ends).size else np.empty((0, 2)),
        whole("samples", samples),
        text("title", title),
    )
    report(warnings)
