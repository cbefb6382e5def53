"""Integrate one piece on finer and wider grids, and say how far the last result can be trusted.

The error is the difference to the grid before, which is many times coarser in its error. Two grids may agree by
chance, so it is never taken as smaller than the difference before that one allows.
"""

from __future__ import annotations

import time
from dataclasses import dataclass
from math import exp, log

import numpy as np

from ambre.errors import Unreachable
from ambre.numerics.contraction import OutOfTime
from ambre.numerics.piece import Piece
from ambre.numerics.plan import best_basis
from ambre.numerics.quadrature import Grid, integrate
from ambre.numerics.support import SLOW, Support
from ambre.numerics.tails import Window, window_error

STEP = 3.0  # the least rise of 2 pi gap / h from one grid to the next
CHEAP = 4e6  # operations: below this a finer grid costs little more than a coarse one
WINDOWS = (1.0, 0.7, 0.49)  # lengths, relative to the longest
FIRST_REACH, LONGEST_REACH = 48.0, 3e5
CAUSES = {
    "time": "the time budget ended",
    "rounding": "rounding errors, amplified by cancellation, exceed the tolerance",
    "threshold": "the tails do not converge: the point is on or very near a threshold or singularity",
}


@dataclass(frozen=True)
class Level:
    fineness: float  # 2 pi gap / h, less what the ratios of the scales take
    depth: float  # the integrand is left out where it is below exp(-depth) times its peak


class Refinement:
    """`value` and `error` are by key and point. `floor` is the part of the error that no finer grid removes."""

    def __init__(self, piece: Piece, digits: float) -> None:
        self.piece, self.digits = piece, digits
        self.levels: list[Level] = []
        self.values: list[np.ndarray] = []
        self.value = piece.mixing[:, 0] * (piece.integrand.dimension == 0)
        self.floor = self.error = piece.bound[:, 0] * piece.rounding
        self.stopped: str | None = "rounding"  # why it cannot be refined
        self.cost, self.pace, self.planned = 0.0, 2e-9, 0.0
        self.window_error = np.zeros(self.error.shape)
        if piece.integrand.dimension:
            self.stopped, self.error = None, np.full(self.error.shape, np.inf)
            self._analyse()

    def _analyse(self) -> None:
        """Find the directions of slow decay, and the form in which a window can cut them off."""
        piece = self.piece
        angles, frequencies = piece.logs[0].imag, piece.logs.real @ piece.exponents
        phase = angles @ piece.exponents
        self.support = Support(piece.integrand, np.where(np.abs(phase) < 1e-13, 0, phase))
        self.frequency = (frequencies.max(axis=0) + frequencies.min(axis=0)) / 2
        self.detunings, self.beat = frequencies - self.frequency, float(np.abs(frequencies).max())
        self.opened = piece.exponents[np.ptp(piece.logs.real, axis=0) > 0]
        self.basis = np.eye(piece.integrand.dimension, dtype=int)
        self.form, self.reach = None, FIRST_REACH
        rates = self.support.rates
        if rates.min() < -1e-9:
            raise Unreachable("the Mellin-Barnes integral diverges at this point")
        if rates.min() < SLOW:
            self.form = (np.abs(angles) > 1.5) @ piece.exponents
            uncut = rates[np.abs(self.support.rays @ self.form) < 1e-6]
            if uncut.min(initial=1) < 0.2:
                raise Unreachable("the Mellin-Barnes integral decays too slowly at this point")
            self.opened = np.vstack([self.opened, self.form])

    def _grid(self, level: Level) -> Grid:
        h = 2 * np.pi / (level.fineness / self.piece.integrand.gap + self.beat)
        cloud = self.support.boundary(level.depth, self.form, self.reach)
        return Grid(self.support, self.frequency, self.detunings, self.opened, self.basis, h, cloud)

    def _planned_grid(self, level: Level, trials: int = 6000) -> Grid:
        """With a new search for the best variables whenever the cost has grown enough to pay for one."""
        grid = self._grid(level)
        if grid.cost > max(CHEAP / 4, 6 * self.planned):
            cloud = grid.cloud[:: 1 + len(grid.cloud) // 1500] / grid.h
            repeats = 2 * len(grid.offsets) * len(self.piece.integrand.truncation.products)
            points = (len(self.opened) > 0) * (8 + len(self.detunings) / 20)
            self.basis = best_basis(self.basis, self.piece.integrand.forms, self.opened, cloud, repeats, points, trials)
            grid = self._grid(level)
            self.planned = grid.cost
        return grid

    def predicted_cost(self) -> float:
        """That of the last grids, after a short search for good variables."""
        if self.stopped:
            return 0.0
        level, self.reach = Level(self.digits + 2 * STEP, self.digits + STEP), 3 * FIRST_REACH
        grid = self._grid(level)
        return 2 * (self._planned_grid(level, 120) if grid.cost > 10 * CHEAP else grid).cost

    def _windows(self, level: Level, grid: Grid) -> list[Window]:
        if self.form is None:
            return []
        far = self.support.rays[self.support.rates < SLOW] * self.reach / 2
        growth = max(0.0, float(self.support.log_size(far).max()) - self.support.peak)
        return [Window(self.form, self.reach * x, int(level.depth + growth) + 4) for x in WINDOWS]

    def _run(self, level: Level, deadline: float) -> None:
        grid = self._planned_grid(level)
        started = time.monotonic()
        if started + self.pace * grid.cost > deadline:
            raise OutOfTime
        windows = self._windows(level, grid)
        sums = np.einsum("kmp,wmp->wkp", self.piece.mixing, integrate(grid, windows, deadline))
        if grid.cost > 50 * CHEAP:
            self.pace = (time.monotonic() - started) / grid.cost
        if not self.levels:
            coarse = grid if grid.cost < CHEAP or windows else self._grid(Level(5, level.depth))
            self.size = np.einsum("kmp,mp->kp", self.piece.bound, integrate(coarse, windows[:1], deadline, True)[0])
            self.floor = self.size * (self.piece.rounding + 2e-16 * self.reach * bool(windows))
        self.levels.append(level)
        self.values.append(sums[0])
        self.value, self.cost = sums[0], grid.cost
        if windows:
            self.window_error = window_error(sums, self.floor + self.size * exp(-level.depth))
        self.error = self._grid_error() + self.window_error + self.floor

    def _rate(self) -> float:
        """The measured fall of log(error) per unit of fineness, 1 at best."""
        last, before = (self._difference(i) / np.maximum(self.size, 1e-300) for i in (-1, -2))
        if last.max() <= 3 * self.piece.rounding or not before.any():
            return 1.0
        span = self.levels[-2].fineness - self.levels[-3].fineness
        return float(np.clip(log(before.max() / last.max()) / span, 0.03, 1.0))

    def _difference(self, i: int) -> np.ndarray:
        return np.abs(self.values[i] - self.values[i - 1])

    def _grid_error(self) -> np.ndarray:
        if len(self.levels) < 3:
            return np.full(self.value.shape, np.inf)
        first, second, third = (level.fineness for level in self.levels[-3:])
        fall = exp(-self._rate() * (third - second))
        estimate = np.maximum(self._difference(-1), self._difference(-2) * exp(first - second))
        return estimate * max(1.0, 4 * fall / (1 - fall)) + self.size * exp(-self.levels[-1].depth)

    def _first_level(self) -> Level:
        """Close to the goal where that is cheap."""
        if self.form is not None:
            return Level(8.0, self.digits + 4)
        close = Level(max(5.0, self.digits), max(5.0, self.digits) + 2)
        return close if self._grid(close).cost < CHEAP else Level(5.0, 6.0)

    def _next_level(self, goal: np.ndarray) -> Level:
        if not self.levels:
            return self._first_level()
        last = self.levels[-1]
        needed = float(np.log(np.max(self.size / goal, initial=1.0))) + 1.5
        rise = STEP
        if len(self.levels) >= 3:  # the error of the last grid is already about exp(-rate * its rise) times smaller
            rate = max(self._rate(), 0.45)
            behind = float(np.log(np.max(self._grid_error() / goal, initial=1.0))) / rate
            rise = behind - (last.fineness - self.levels[-2].fineness) + 0.5
            rise = STEP if rise <= 0.5 else max(rise, STEP)
        while True:
            level = Level(last.fineness + rise, last.depth + float(np.clip(needed - last.depth, 1.5, max(rise, 1.5))))
            if rise <= STEP or self._grid(level).cost < max(30 * self.cost, 20 * CHEAP):
                return level
            rise = max(STEP, rise * 0.7)

    def refine(self, goal: np.ndarray, deadline: float) -> None:
        """Take one step towards an error of `goal`. Where none can be taken, `stopped` says why."""
        goal = np.maximum(goal, np.maximum(self.floor / 2, 1e-300))
        try:
            self._step(goal, deadline)
        except OutOfTime:
            self.stopped = "time"
        except Unreachable as fault:
            self.stopped = str(fault)
        if self.stopped is None and len(self.levels) >= 3:
            if (self.error <= 4 * self.floor).all() or self.levels[-1].fineness > 130 or len(self.levels) > 14:
                self.stopped = "rounding"

    def _step(self, goal: np.ndarray, deadline: float) -> None:
        longer = len(self.levels) and (self.window_error > np.maximum(goal / 2, 3 * self.floor)).any()
        if longer and self.reach < LONGEST_REACH:
            depth = max(self.levels[0].depth, float(np.log(np.max(self.size / goal))) + 1)
            self.reach, self.levels, self.values = self.reach / WINDOWS[1] ** 1.5, [], []
            self._run(Level(8.0, min(depth, 36.0)), deadline)
        elif longer:
            self.stopped = "threshold"
        else:
            self._run(self._next_level(goal), deadline)
