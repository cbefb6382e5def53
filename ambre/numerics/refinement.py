"""Integrate one piece on finer and wider grids, and say how far the last result can be trusted.

The error is the difference to the grid before, whose own error is many times larger. Two grids may agree by chance,
so it is never taken as smaller than the difference before that one allows.
"""

from __future__ import annotations

import time
from dataclasses import dataclass
from math import exp, log

import numpy as np

from ambre.errors import Unreachable
from ambre.numerics import tails
from ambre.numerics.bent import bent_integral
from ambre.numerics.contraction import OutOfTime
from ambre.numerics.layout import CHEAP, Layout, Level
from ambre.numerics.piece import Piece
from ambre.numerics.quadrature import Grid, integrate

STEP = 3.0  # the least rise in fineness from one grid to the next
FIRST_REACH, LONGEST_REACH, GROWTH = 60.0, 4e4, 1.7  # of the window
LONGEST_FIT = 2000.0  # the longest window from which a sum is extrapolated
DEEPEST = 33.0  # the depth at which double precision ends
COARSE = 8.0  # the fineness at which the window is sought
CAUSES = {
    "time": "the time budget ended",
    "rounding": "rounding errors, amplified by cancellation, exceed the tolerance",
    "zero": "the integral is zero within its error, so no relative tolerance can be met",
    "threshold": "the tails do not converge: the point is on or very near a threshold or singularity",
}


@dataclass(frozen=True)
class Goal:
    digits: float  # -log(rtol)
    deadline: float
    longest_reach: float = LONGEST_REACH
    on_threshold: bool = False  # whether the point can be exactly on a threshold, and not merely very near it


class Refinement:
    """`value` and the errors are by key and point. `floor` is the part of the error that no finer grid removes."""

    def __init__(self, piece: Piece, goal: Goal) -> None:
        self.piece, self.goal = piece, goal
        self.levels: list[Level] = []
        self.values: list[np.ndarray] = []
        self.value = piece.mixing[:, 0] * (piece.integrand.dimension == 0)
        self.size = piece.bound[:, 0]  # the integral of the magnitude
        self.floor = self.error = self.size * piece.rounding
        self.tail_error = np.zeros(self.error.shape)
        self.stopped: str | None = "rounding"  # why it cannot be refined
        self.cost, self.pace = 0.0, 2e-9  # operations of the last grid, and seconds for one
        self.can_lengthen = False
        if piece.integrand.dimension:
            self.stopped, self.error = None, np.full(self.error.shape, np.inf)
            self.layout = Layout(piece)
            self.can_lengthen = self.layout.form is not None
        if self.can_lengthen and piece.exponents.shape[1] == len(piece.logs) == 1 and (bent := bent_integral(piece)):
            (self.value, self.error), self.stopped = bent, "rounding"

    def predicted_cost(self) -> float:
        """That of the last grids, after a short search for good variables."""
        if self.stopped:
            return 0.0
        level = Level(self.goal.digits + 2 * STEP, self.goal.digits + STEP, 3 * FIRST_REACH)
        grid = self.layout.grid(level)
        runs = 16 if self.can_lengthen else 2  # a window is found by trial, and may have to be longer
        return runs * (self.layout.planned_grid(level, 120) if grid.cost > 10 * CHEAP else grid).cost

    def _sums(self, grid: Grid, windows: list[tails.Window]) -> np.ndarray:
        started = time.monotonic()
        if started + self.pace * grid.cost > self.goal.deadline:
            raise OutOfTime
        sums = np.einsum("kmp,wmp->wkp", self.piece.mixing, integrate(grid, windows, self.goal.deadline))
        if grid.cost > 50 * CHEAP:
            self.pace = (time.monotonic() - started) / grid.cost
        return sums

    def _run(self, level: Level) -> None:
        """A level with a new window starts the sequence of grids again."""
        grid, fresh = self.layout.planned_grid(level), not self.levels or level.reach != self.levels[0].reach
        extrapolate = self.goal.on_threshold and 2 * FIRST_REACH < level.reach < LONGEST_FIT
        lengths = tails.MANY_WINDOWS if extrapolate else tails.WINDOWS
        windows = self.layout.windows(level if fresh else self.levels[0], lengths)
        sums = self._sums(grid, windows)
        if fresh:
            coarse = grid if grid.cost < CHEAP or windows else self.layout.grid(Level(5, level.depth))
            sizes = integrate(coarse, windows[:1], self.goal.deadline, absolute=True)[0]
            self.size, self.levels, self.values = np.einsum("kmp,mp->kp", self.piece.bound, sizes), [], []
            self.floor = self.size * (self.piece.rounding + 2e-16 * level.reach)
        self.value, self.cost = sums[0], grid.cost
        if windows:
            noise = self.floor + self.size * exp(4 - windows[0].sharpness)
            self.tail_error = tails.window_error(sums[::8] if extrapolate else sums, noise, self.size) + noise / 4
        if windows and extrapolate:
            limit, error = tails.extrapolated(sums, 1e-16 * self.size, self.piece.integrand.truncation.degree + 2)
            self.value = np.where(error < self.tail_error, limit, self.value)
            self.tail_error = np.minimum(error, self.tail_error)
        self.levels.append(level)
        self.values.append(self.value)
        self.error = self._grid_error() + self.tail_error + self.floor

    def _difference(self, i: int) -> np.ndarray:
        return np.abs(self.values[i] - self.values[i - 1])

    def _rate(self) -> float:
        """The measured fall of log(error) per unit of fineness, 1 at best."""
        noise = 3 * (self.floor + self.tail_error)
        last, before = (np.where(x > noise, x / self.size, 0).max() for x in map(self._difference, (-1, -2)))
        if not last or not before:
            return 1.0
        return float(np.clip(log(before / last) / (self.levels[-2].fineness - self.levels[-3].fineness), 0.03, 1.0))

    def _grid_error(self) -> np.ndarray:
        if len(self.levels) < 3:
            return np.full(self.value.shape, np.inf)
        first, second, third = (level.fineness for level in self.levels[-3:])
        fall = exp(-self._rate() * (third - second))
        estimate = np.maximum(self._difference(-1), self._difference(-2) * exp(first - second))
        return estimate * max(1.0, 4 * fall / (1 - fall)) + self.size * exp(-self.levels[-1].depth)

    def _first_level(self) -> Level:
        """Close to the goal where that is cheap."""
        digits = max(5.0, self.goal.digits)
        if self.can_lengthen:
            return Level(COARSE, digits + 6, FIRST_REACH)
        close = Level(digits, digits + 2)
        return close if self.layout.grid(close).cost < CHEAP else Level(5.0, 6.0)

    def _finer_level(self, error: np.ndarray) -> Level:
        """Aim at this error two grids ahead, but let the cost grow at most thirtyfold at a time."""
        last, rise = self.levels[-1], STEP
        if len(self.levels) >= 3:  # the last grid is already better than its reported error says
            behind = _log_ratio(self._grid_error(), error) / max(self._rate(), 0.45)
            rise = max(STEP, behind - (last.fineness - self.levels[-2].fineness) + 0.5)
        deeper = _log_ratio(self.size, error) + 1.5 - last.depth
        while True:
            level = Level(last.fineness + rise, last.depth + float(np.clip(deeper, 1.5, rise)), last.reach)
            if rise <= STEP or self.layout.grid(level).cost < max(30 * self.cost, 20 * CHEAP):
                return level
            rise = max(STEP, rise * 0.7)

    def _lengthen(self, error: np.ndarray) -> None:
        """Try a longer window, as long as the finer grids that must follow will fit into a third of the time."""
        last = self.levels[0]
        depth = max(last.depth, _log_ratio(self.size, error) + 1)
        fitted = self.goal.on_threshold and 2 * FIRST_REACH < last.reach < LONGEST_FIT
        depth = DEEPEST if fitted else min(depth, DEEPEST)
        level = Level(COARSE, depth, last.reach * GROWTH)
        finest = self.layout.grid(Level(self.goal.digits + 2 * STEP, depth, level.reach)).cost
        longest = min(self.goal.longest_reach, LONGEST_FIT if self.piece.integrand.dimension == 1 else np.inf)
        time_left = self.goal.deadline - time.monotonic()
        try:
            self.can_lengthen = level.reach <= longest and 8 * self.pace * finest < time_left
            if self.can_lengthen:
                self._run(level)
        except Unreachable:
            self.can_lengthen = False

    def refine(self, error: np.ndarray) -> None:
        """Take one step towards this error. Where none can be taken, `stopped` says why."""
        error = np.maximum(error, np.maximum(self.floor / 2, 1e-300))
        long_tails = self.tail_error > np.maximum(np.minimum(error / 2, 1e300), 3 * self.floor)
        try:
            if not self.levels:
                self._run(self._first_level())
            elif long_tails.any() and self.can_lengthen:
                self._lengthen(error)
            elif np.isinf(self.tail_error).any(axis=0).all():
                self.stopped = "threshold"
            elif (self._grid_error() <= np.maximum(error / 2, 3 * self.floor + self.tail_error)).all():
                self.stopped = "threshold" if long_tails.any() else "rounding" if self._is_spent(error) else None
                if not self.stopped:
                    self._run(self._finer_level(error))
            elif self.levels[-1].fineness > 130 or len(self.levels) > 14:
                self.stopped = "rounding"
            else:
                self._run(self._finer_level(error + self.tail_error))
        except OutOfTime:
            self.stopped = "time"
        except Unreachable as fault:
            self.stopped = str(fault)

    def _is_spent(self, error: np.ndarray) -> bool:
        """Whether rounding rules wherever the error is still too large."""
        return bool((self._grid_error() <= 3 * self.floor + self.tail_error)[self.error - self.floor > error].all())


def _log_ratio(top: np.ndarray, bottom: np.ndarray) -> float:
    return float(np.log(np.max(top / bottom, initial=1.0)))
