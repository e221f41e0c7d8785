"""The Tracy-Widom laws goe, gue and gse, called like those of SciPy.

They have Tracy and Widom's scaling, with the means -1.2065, -1.7711 and
-2.3069. In the constant medium, (L - 4n)/(2^(4/3) n^(1/3)) tends to gue.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._convert import Floats, floats

__all__ = ["Distribution", "goe", "gse", "gue"]


@dataclass(frozen=True)
class Distribution:
    """The law with beta = 1, 2 or 4. An array gives one of its shape."""

    beta: int

    def cdf(self, s: ArrayLike) -> Floats:
        """P(S <= s), to about 1e-13."""
        return self._at("cdf", s)

    def sf(self, s: ArrayLike) -> Floats:
        """P(S > s), to a relative 1e-10 (gse: 1e-8) however small it is."""
        return self._at("sf", s)

    def pdf(self, s: ArrayLike) -> Floats:
        """The density, to 1e-8, and in the right tail to a relative 1e-6."""
        return self._at("pdf", s)

    def ppf(self, q: ArrayLike) -> Floats:
        """The s with cdf(s) = q.

        A positive q that is too small to be computed, below 1e-20, may be
        refused.
        """
        return self._at("ppf", floats("q", q, 0, 1))

    def mean(self) -> float:
        """The mean, to about 1e-10."""
        return _core.tracy_widom_moments(self.beta)[0]

    def var(self) -> float:
        """The variance, to about 1e-10."""
        return _core.tracy_widom_moments(self.beta)[1]

    def std(self) -> float:
        """The standard deviation."""
        return math.sqrt(self.var())

    def _at(self, what: str, s: ArrayLike) -> Floats:
        array = floats("s", s, -np.inf, np.inf)
        values = _core.tracy_widom(self.beta, what, array.reshape(-1, 1))
        return values.reshape(array.shape)[()]


goe, gue, gse = Distribution(1), Distribution(2), Distribution(4)
