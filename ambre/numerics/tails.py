"""Tails that fall only like a power, as they do at physical points.

Summed over all else, the integrand behaves like sum_k u^p exp(i w_k u) in the exponent u of the negative scales, where
w_k is the logarithmic distance to threshold k. A smooth window of length R sums that with an error exp(-w R/2), to the
limit that the i0 prescribes, even where u^p grows. At a threshold w is 0 and the sum is extrapolated in R.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.polynomial import Chebyshev

PLATEAU = 0.06  # the part of the window that is flat


@lru_cache(maxsize=64)
def _slope(sharpness: int) -> Chebyshev:
    """The integral of Kaiser's window I0(sharpness sqrt(1 - x^2)), falling from 1 at x = -1 to 0 at x = 1."""
    area = Chebyshev.interpolate(lambda x: np.i0(sharpness * np.sqrt(1 - x * x)), 2 * sharpness + 16).integ(lbnd=1)
    return area / area(-1)


@dataclass(frozen=True, eq=False)
class Window:
    form: np.ndarray  # u = form.y
    reach: float  # R
    sharpness: int  # the error cannot fall below about exp(-sharpness)

    def __call__(self, u: np.ndarray) -> np.ndarray:
        x = 2 * (np.abs(u) / self.reach - PLATEAU) / (1 - PLATEAU) - 1
        return np.where(x <= -1, 1, np.where(x >= 1, 0, _slope(self.sharpness)(x.clip(-1, 1))))


def window_error(sums: np.ndarray, noise: np.ndarray) -> np.ndarray:
    """The error of the first of three sums whose windows shrink by a constant ratio.

    Unless the differences fall fast, nothing is known of the rest of the tail.
    """
    last, before = np.abs(sums[0] - sums[1]), np.abs(sums[1] - sums[2])
    ratio = np.minimum(last / np.maximum(before, 1e-300), 0.99)
    settled = np.maximum(3 * last, 1e-4 * before)
    return np.where(ratio < 0.1, settled, np.where(last <= noise, 3 * last + before, np.inf))
