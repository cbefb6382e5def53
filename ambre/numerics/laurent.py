"""The Laurent series of an expansion: refine its pieces, where that buys most, until the tolerance is met."""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from math import log

import numpy as np

from ambre.algebra.linear import Linear, Rational
from ambre.algebra.poly import Poly
from ambre.algebra.term import Term
from ambre.derivation.regulator import specialised
from ambre.errors import Unreachable
from ambre.family.model import Point
from ambre.numerics.piece import Key, pieces
from ambre.numerics.refinement import CAUSES, Refinement
from ambre.numerics.result import Coefficient
from ambre.numerics.scales import Points
from ambre.resolve.continuation import resolve
from ambre.resolve.expansion import Expansion

Progress = Callable[[str], None]
BATCH = 2500  # points that are refined together


@dataclass(frozen=True)
class Outcome:
    """The series at one point. Without coefficients it failed; with a cause it is imprecise."""

    coefficients: tuple[Coefficient, ...] | None
    cause: str | None = None
    excess: float = np.inf  # the largest ratio of error to tolerance

    @property
    def status(self) -> str:
        return "failed" if self.coefficients is None else "imprecise" if self.cause else "converged"


def tolerances(values: np.ndarray, errors: np.ndarray, rtol: float) -> np.ndarray:
    """rtol times the largest magnitude up to each order, by order and point.

    Leading orders that are zero within their errors are measured against the first that is not.
    """
    sizes = np.abs(values)
    significant = sizes > errors
    leading = np.take_along_axis(sizes, significant.argmax(axis=0)[None], axis=0)
    leading = np.where(significant.any(axis=0), leading, sizes.max(axis=0))
    return rtol * np.maximum(np.maximum.accumulate(sizes, axis=0), leading)


def _refine(parts: Sequence[Refinement], count: int, rtol: float, deadline: float, progress: Progress | None) -> None:
    """The first `count` keys are the orders in eps. Costly pieces get the larger share of the error."""
    while True:
        value, error = sum(part.value for part in parts), sum(part.error for part in parts)
        goal = np.full(np.shape(value), np.inf)
        goal[:count] = tolerances(np.asarray(value)[:count], np.asarray(error)[:count], rtol)
        if np.all(error <= goal) and np.isfinite(error).all():
            return
        fixed = sum(part.error if part.stopped else part.floor for part in parts)
        goal = np.where(np.isinf(fixed) | np.isinf(goal), np.inf, np.maximum(goal - fixed, np.asarray(fixed) / 10))
        active = sorted((part for part in parts if not part.stopped), key=lambda part: part.cost)
        total = sum(part.cost for part in active) or 1.0
        shares = [np.maximum(goal * (0.2 / len(active) + 0.75 * part.cost / total), 1e-300) for part in active]
        behind = [(part, share) for part, share in zip(active, shares) if np.any(part.error - part.floor > share)]
        behind = [
            (part, share) for part, share in zip(active, shares) if len(part.levels) < 3 and part.form is None
        ] or behind
        if not behind:
            return
        for part, share in behind:
            part.refine(share, deadline)
        if progress and np.isfinite(error).all():
            relative = np.max(
                np.asarray(error)[:count] / np.maximum(tolerances(value[:count], error[:count], 1), 1e-300)
            )
            progress(f"{len(parts)} integrals, relative error {relative:.1e}")


def _outcomes(expansion: Expansion, keys: Sequence[Key], parts: Sequence[Refinement], rtol: float) -> list[Outcome]:
    value, error = np.sum([part.value for part in parts], axis=0), np.sum([part.error for part in parts], axis=0)
    count, dimensions = sum(pole == 0 for _, pole in keys), expansion.dimensions
    excess = np.max(error[:count] / np.maximum(tolerances(value[:count], error[:count], rtol), 1e-300), axis=0)
    worst = np.argmax([part.error.max(axis=0) for part in parts], axis=0)
    uncancelled = (np.abs(value[count:]) > 2 * error[count:]).any(axis=0)
    finite = np.isfinite(value).all(axis=0) & np.isfinite(error).all(axis=0)
    found = []
    for p, (values, errors) in enumerate(zip(value.T.tolist(), error.T.tolist())):
        stopped = parts[worst[p]].stopped or "rounding"
        cause = CAUSES.get(stopped, stopped)
        if not finite[p]:
            found.append(Outcome(None, cause))
        elif uncancelled[p]:
            found.append(Outcome(None, "the integral diverges in a way that eps does not regulate"))
        else:
            series = [Coefficient(n, x, e, dimensions.get(n, 0)) for (n, _), x, e in zip(keys[:count], values, errors)]
            found.append(Outcome(tuple(series), cause if excess[p] > 1 else None, float(excess[p])))
    return found


def _batches(expansion: Expansion, points: Points) -> list[list[int]]:
    """Points whose scales have equal phases share their tables, unless too many scales differ among them."""
    scales = sorted({scale for resolved in expansion.terms for scale, _ in resolved.term.powers})
    logs = np.array([points.log(scale) for scale in scales]).reshape(len(scales), len(points)).T
    groups: dict[bytes, list[int]] = defaultdict(list)
    for p, row in enumerate(logs):
        groups[(row.imag + 0.0).tobytes()].append(p)
    batches = []
    for group in groups.values():
        varying = np.ptp(logs[group].real, axis=0) > 0
        changing = {scale for scale, flag in zip(scales, varying) if flag}
        opened = max(
            min(r.term.dimension, sum(scale in changing for scale, _ in r.term.powers)) for r in expansion.terms
        )
        size = BATCH if opened <= 1 or (opened <= 3 and len(group) >= 10 ** (opened - 1)) else 1
        batches += [group[i : i + size] for i in range(0, len(group), size)]
    return batches


def _keys(expansion: Expansion) -> list[Key]:
    """Every order from the lowest on, then the poles in the second regulator."""
    present = {(order, pole) for resolved in expansion.terms for order, pole, _, _ in resolved.weights}
    orders = range(min(order for order, _ in present), expansion.order + 1)
    return [(order, 0) for order in orders] + sorted(key for key in present if key[1])


def predicted_cost(expansion: Expansion, point: Points, rtol: float) -> float:
    """Roughly the number of operations that the series takes at a point; infinite where an integral diverges."""
    if not expansion.terms:
        return 0.0
    try:
        with np.errstate(all="ignore"):
            parts = [Refinement(piece, -log(rtol)) for piece in pieces(expansion.terms, _keys(expansion), point)]
            return sum(part.predicted_cost() for part in parts)
    except Unreachable:
        return np.inf


def outcomes(
    expansion: Expansion, points: Points, rtol: float, deadline: float, progress: Progress | None = None
) -> list[Outcome]:
    """The series at each point. No scale may vanish at any of them."""
    if not expansion.terms:
        return [Outcome((Coefficient(expansion.order, 0j, 0.0),), None, 0.0)] * len(points)
    keys = _keys(expansion)
    found: dict[int, Outcome] = {}
    for batch in _batches(expansion, points):
        try:
            with np.errstate(all="ignore"):
                parts = [Refinement(piece, -log(rtol)) for piece in pieces(expansion.terms, keys, points.select(batch))]
                _refine(parts, sum(pole == 0 for _, pole in keys), rtol, deadline, progress)
                found.update(zip(batch, _outcomes(expansion, keys, parts, rtol)))
        except Unreachable as fault:
            found.update(dict.fromkeys(batch, Outcome(None, str(fault))))
    return [found[p] for p in range(len(points))]


def laurent_series(
    expansion: Expansion, points: Sequence[Point], rtol: float, budget: float
) -> list[tuple[Coefficient, ...] | str]:
    """The coefficients at each point, or why there are none."""
    found = outcomes(expansion, Points(points), rtol, time.monotonic() + budget)
    return [outcome.coefficients or str(outcome.cause) for outcome in found]


def value_at(
    term: Term, values: Mapping[str, Rational], scales: Mapping[Poly, complex], point: Point, rtol: float, budget: float
) -> tuple[complex, float]:
    """The value and error of a term at given indices and eps, with the given scales taken as independent."""
    names = {scale: f"%scale{i}" for i, scale in enumerate(scales)}
    powers = [(Poly.symbol(names[scale]) if scale in names else scale, x) for scale, x in term.powers]
    coefficient = term.coefficient.subs({name: Poly.of(x) for name, x in values.items()})
    term = replace(term, coefficient=coefficient, powers=tuple(powers))
    fixed = specialised(term, {name: Linear.of(x) for name, x in values.items()})
    full = {**point, **{names[scale]: complex(x) for scale, x in scales.items()}}
    (series,) = laurent_series(Expansion("", None, 0, resolve([fixed], 0)), [full], rtol, budget)
    if isinstance(series, str):
        raise Unreachable(series)
    return series[-1].value, series[-1].error
