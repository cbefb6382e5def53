"""Sum a product of tables by matrix products, in slices that keep to a memory cap."""

from __future__ import annotations

import os
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from math import prod

import numpy as np

from ambre.numerics.plan import Plan, axes_of, size_function
from ambre.numerics.series import Series, Truncation

MOST_ELEMENTS = 1 << 21  # in one table of one slice, all orders together
WORTH_THREADS = 2e7  # operations
LARGEST, SMALLEST = 2.0**440, 2.0**-500


class OutOfTime(Exception):
    """The time budget ended."""


def _flushed(table: np.ndarray, factor: float) -> np.ndarray:
    """factor * table, without its negligible parts, whose products would be subnormal and very slow."""
    parts = np.ascontiguousarray(table).reshape(-1).view(float)
    parts[np.abs(parts) < SMALLEST / factor] = 0
    parts *= factor
    return parts.view(table.dtype).reshape(table.shape)


def lifted(table: np.ndarray) -> np.ndarray:
    """A steep table times LARGEST, so that it uses both halves of the range of double precision."""
    return _flushed(table, LARGEST)


def _arranged(series: Series, axes: tuple[int, ...], groups: Sequence[Sequence[int]]) -> Series:
    """The tables with one axis for each group of axes."""
    places = [[axes.index(axis) for axis in group] for group in groups]
    shape = [prod(series[0].shape[i] for i in group) for group in places]
    order = [i for group in places for i in group]
    return {n: np.ascontiguousarray(x.transpose(order)).reshape(shape) for n, x in series.items()}


Table = tuple[tuple[int, ...], Series]


def _pair(left: Table, right: Table, kept: tuple[int, ...], truncation: Truncation) -> Table:
    """The product of two tables, summed over the axes that are not kept."""
    (a, x), (b, y) = sorted((left, right), key=lambda table: -table[1][0].size)
    if all(axis in kept for axis in a + b):
        axes = tuple(axis for axis in b if axis not in a) + a
        order = [b.index(axis) for axis in axes if axis in b]
        spread = tuple(slice(None) if axis in b else None for axis in axes)
        return axes, truncation.multiply(x, {n: table.transpose(order)[spread] for n, table in y.items()})
    (a, x), (b, y) = _summed((a, x), kept + b), _summed((b, y), kept + a)
    batch, inner = [i for i in a if i in b and i in kept], [i for i in a if i in b and i not in kept]
    rows, columns = [i for i in a if i not in b], [i for i in b if i not in a]
    lengths = {**dict(zip(a, x[0].shape)), **dict(zip(b, y[0].shape))}
    result = truncation.multiply(_matrices(x, a, batch, rows, inner), _matrices(y, b, batch, inner, columns), np.matmul)
    axes = (*batch, *rows, *columns)
    return axes, {n: table.reshape([lengths[i] for i in axes]) for n, table in result.items()}


def _matrices(series: Series, axes: tuple[int, ...], batch: list[int], rows: list[int], columns: list[int]) -> Series:
    """A stack of matrices, laid out in memory in whichever sense needs less copying."""
    if axes and axes[-1] in rows:
        return {n: x.swapaxes(1, 2) for n, x in _arranged(series, axes, (batch, columns, rows)).items()}
    return _arranged(series, axes, (batch, rows, columns))


def _summed(table: Table, kept: tuple[int, ...]) -> Table:
    axes, series = table
    places = tuple(i for i, axis in enumerate(axes) if axis not in kept)
    if not places:
        return table
    return tuple(axis for axis in axes if axis in kept), {n: np.asarray(x.sum(places)) for n, x in series.items()}


def _sliced_axes(plan: Plan, lengths: Sequence[int], most: float) -> list[int]:
    """Axes to loop over, so that no table has more than `most` elements. Each is the one that repeats least work."""
    size, cut = size_function(lengths), 0
    works = [plan.masks[a] | plan.masks[b] for a, b in plan.steps]
    chosen: list[int] = []
    while size((largest := max(plan.masks, key=lambda mask: size(mask & ~cut))) & ~cut) > most:
        axis = min(
            axes_of(largest & ~cut),
            key=lambda i: (sum(size((work if work >> i & 1 else 0) & ~cut) for work in works) * -1, -lengths[i]),
        )
        chosen.append(axis)
        cut |= 1 << axis
    return chosen


def threads() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    allowed = os.environ.get("OMP_NUM_THREADS", "")
    return max(1, min(cores, int(allowed) if allowed.isdecimal() else 8))


class _Slices:
    """Evaluates slice after slice. A table is computed again only if one of its sliced axes has moved."""

    def __init__(
        self, inputs: Sequence[Series], plan: Plan, sliced: list[int], truncation: Truncation, is_steep: bool
    ) -> None:
        self.is_steep = is_steep
        self.inputs, self.plan, self.sliced, self.truncation = inputs, plan, sliced, truncation
        self.touched = list(plan.masks[: len(inputs)])
        for a, b in plan.steps:
            self.touched.append(self.touched[a] | self.touched[b])
        self.memory: dict[int, tuple[list[int], Table]] = {}

    def table(self, number: int, index: dict[int, int], parent: int = 0) -> Table:
        axes = axes_of(self.plan.masks[number])
        free = tuple(axis for axis in axes if axis not in index)
        if number < len(self.inputs):
            cut = (*(index.get(axis, slice(None)) for axis in axes), ...)
            return free, {n: x[cut] for n, x in self.inputs[number].items()}
        key = [index[axis] for axis in self.sliced if self.touched[number] >> axis & 1]
        if number in self.memory and self.memory[number][0] == key:
            return self.memory[number][1]
        a, b = (self.table(child, index, len(key)) for child in self.plan.steps[number - len(self.inputs)])
        result = _pair(a, b, free, self.truncation)
        if self.is_steep:
            result = result[0], {n: _flushed(x, 1 / LARGEST) for n, x in result[1].items()}
        if len(key) < parent:
            self.memory[number] = key, result
        return result


def contract(
    inputs: Sequence[Series],
    plan: Plan,
    lengths: Sequence[int],
    kept: int,
    truncation: Truncation,
    deadline: float,
    is_steep: bool,
) -> Series:
    """The sum over all axes but the kept ones. Inputs and result have their axes in rising order.

    Steep inputs are `lifted`, and so is the result.
    """
    sliced, final = _sliced_axes(plan, lengths, MOST_ELEMENTS / len(truncation.monomials)), axes_of(kept)

    def part(indices: Sequence[tuple[int, ...]]) -> Series:
        slices, total = _Slices(inputs, plan, sliced, truncation, is_steep), dict[int, np.ndarray]()
        for values in indices:
            if time.monotonic() > deadline:
                raise OutOfTime
            index = dict(zip(sliced, values))
            axes, series = _summed(slices.table(len(plan.masks) - 1, index), final)
            for n, x in series.items():
                if n not in total:
                    total[n] = np.zeros([lengths[axis] for axis in final], x.dtype)
                total[n][tuple(index.get(axis, slice(None)) for axis in final)] += x.transpose(np.argsort(axes))
        return total

    indices = list(product(*(range(lengths[axis]) for axis in sliced)))
    if len(indices) == 1 or plan.cost < WORTH_THREADS:
        return part(indices)
    from threadpoolctl import threadpool_limits

    share = -(-len(indices) // 8)  # the same shares on any number of cores, so that the rounding is the same
    with threadpool_limits(1), ThreadPoolExecutor(threads()) as pool:
        parts = list(pool.map(part, [indices[i : i + share] for i in range(0, len(indices), share)]))
    return {n: sum(found[n] for found in parts) for n in parts[0]}
