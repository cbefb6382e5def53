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
from ambre.algebra.term import EPS, Term
from ambre.derivation.regulator import specialised
from ambre.errors import Unreachable
from ambre.family.model import Point
from ambre.numerics.piece import Key, pieces
from ambre.numerics.refinement import CAUSES, Refinement
from ambre.numerics.result import Coefficient
from ambre.numerics.sampling import LONGEST_REACH, Goal
from ambre.numerics.scales import Points
from ambre.numerics.thresholds import is_simple
from ambre.resolve.continuation import resolve
from ambre.resolve.expansion import Expansion

Progress = Callable[[str], None]
BATCH = 2500  # points that are refined together
SHARED_REACH = 310.0  # the longest window that they first share


@dataclass(frozen=True)
class Outcome:
    """The series at one point. Without coefficients it failed; with a cause it is imprecise."""

    coefficients: tuple[Coefficient, ...] | None
    cause: str | None = None
    excess: float = np.inf  # the largest ratio of error to tolerance
    on_threshold: bool = False  # whether a tail was extrapolated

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


def _is_zero(values: np.ndarray, errors: np.ndarray, parts: Sequence[Refinement], rtol: float) -> np.ndarray:
    """At each point, whether the pieces cancel at every order, to far better than the tolerance."""
    sizes = np.sum([np.abs(part.value[: len(values)]) for part in parts], axis=0).max(axis=0)
    return ((np.abs(values) <= errors) & (errors <= max(1e-3 * rtol, 1e-11) * sizes)).all(axis=0)


def _refine(parts: Sequence[Refinement], count: int, rtol: float, progress: Progress | None) -> None:
    """The first `count` keys are the orders in eps. Costly pieces get the larger share of the error."""
    while active := sorted((part for part in parts if not part.stopped), key=lambda part: part.cost):
        value, error = np.sum([part.value for part in parts], axis=0), np.sum([part.error for part in parts], axis=0)
        fixed = np.sum([part.error if part.stopped else part.floor for part in parts], axis=0)
        allowed = np.full(value.shape, 1e300)
        allowed[:count] = tolerances(value[:count], error[:count], rtol)
        allowed[:, _is_zero(value[:count], error[:count], parts, rtol)] = 1e300
        if (error <= allowed).all() or np.isinf(fixed).any(axis=0).all():
            return
        if progress and np.isfinite(error).all():
            progress(f"{len(parts)} integrals, relative error {np.nanmax(error / allowed) * rtol:.1e}")
        room = np.where(np.isinf(fixed).any(axis=0), np.inf, np.maximum(allowed - fixed, fixed / 10))
        total = sum(part.cost for part in active) or 1.0
        shares = [(part, room * (0.2 / len(active) + 0.75 * part.cost / total)) for part in active]
        unstarted = [(part, share) for part, share in shares if not part.levels]
        behind = unstarted or [(part, share) for part, share in shares if (part.error - part.floor > share).any()]
        if not behind:
            return
        for part, share in behind:
            part.refine(share)


def _has_no_coefficient(expansion: Expansion, points: Points) -> np.ndarray:
    return ~np.any([points.value(resolved.term.coefficient) for resolved in expansion.terms], axis=0)


def _outcomes(
    expansion: Expansion, points: Points, keys: Sequence[Key], parts: Sequence[Refinement], rtol: float
) -> list[Outcome]:
    value, error = np.sum([part.value for part in parts], axis=0), np.sum([part.error for part in parts], axis=0)
    count, dimensions = sum(pole == 0 for _, pole in keys), expansion.dimensions
    excess = np.max(error[:count] / np.maximum(tolerances(value[:count], error[:count], rtol), 1e-300), axis=0)
    worst = np.argmax([part.error.max(axis=0) * (1 if part.stopped else 1e-9) for part in parts], axis=0)
    uncancelled = (np.abs(value[count:]) > 2 * error[count:]).any(axis=0)
    finite = np.isfinite(error).all(axis=0)
    sizes = np.max([part.piece.bound.max(axis=(0, 1)) for part in parts], axis=0)
    in_range = np.isfinite(value).all(axis=0) & ((sizes > 1e-280) | _has_no_coefficient(expansion, points))
    extrapolated = any(part.is_extrapolated for part in parts)
    zero, found = _is_zero(value[:count], error[:count], parts, rtol), []
    for p, (values, errors) in enumerate(zip(value.T.tolist(), error.T.tolist())):
        stopped = "zero" if zero[p] else parts[worst[p]].stopped or "rounding"
        stopped = "singular" if any(part.stopped == "singular" for part in parts) else stopped
        cause = CAUSES.get(stopped, stopped)
        if not in_range[p]:
            found.append(Outcome(None, "the value is beyond the range of double precision; choose other units"))
        elif not finite[p]:
            found.append(Outcome(None, cause))
        elif uncancelled[p]:
            found.append(Outcome(None, "the integral diverges in a way that eps does not regulate"))
        else:
            series = [Coefficient(n, x, e, dimensions.get(n, 0)) for (n, _), x, e in zip(keys[:count], values, errors)]
            found.append(Outcome(tuple(series), cause if excess[p] > 1 else None, float(excess[p]), extrapolated))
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
            parts = [
                Refinement(piece, Goal(-log(rtol), np.inf))
                for piece in pieces(expansion.terms, _keys(expansion), point)
            ]
            return sum(part.predicted_cost() for part in parts)
    except Unreachable:
        return np.inf


def _batch(expansion: Expansion, points: Points, rtol: float, goal: Goal, progress: Progress | None) -> list[Outcome]:
    """Points near a threshold are done again with longer windows: together while they are many, then one by one."""
    if len(points) == 1:
        terms = [resolved.term for resolved in expansion.terms]
        goal = replace(goal, longest_reach=LONGEST_REACH, on_threshold=is_simple(terms, points.points[0]))
    keys = _keys(expansion)
    try:
        with np.errstate(all="ignore"):
            parts = [Refinement(piece, goal) for piece in pieces(expansion.terms, keys, points)]
            _refine(parts, sum(pole == 0 for _, pole in keys), rtol, progress)
            found = _outcomes(expansion, points, keys, parts, rtol)
    except Unreachable as fault:
        return [Outcome(None, str(fault))] * len(points)
    is_lost = len(points) == 1 and any(
        part.stopped == "threshold" and np.isinf(part.tail_error).any() for part in parts
    )
    if is_lost and rtol < 1e-4 and time.monotonic() < goal.deadline:  # blunter windows converge sooner
        (rough,) = _batch(expansion, points, rtol * 1e3, replace(goal, digits=-log(rtol * 1e3)), progress)
        excess = rough.excess * 1e3
        return [replace(rough, cause=rough.cause or (found[0].cause if excess > 1 else None), excess=excess)]
    again = [p for p, outcome in enumerate(found) if outcome.cause] if len(points) > 1 else []
    longer = replace(goal, longest_reach=4 * goal.longest_reach)
    together = (
        len(again) > 4
        and longer.longest_reach < 5000
        and any(part.tail_error.any() and part.piece.integrand.dimension > 1 for part in parts)
    )
    groups = [again] if together else [[p] for p in again]
    for p, outcome in _in_turn(expansion, points, groups, rtol, longer, progress).items():
        found[p] = outcome if outcome.excess <= found[p].excess else found[p]
    return found


def _in_turn(
    expansion: Expansion, points: Points, groups: list[list[int]], rtol: float, goal: Goal, progress: Progress | None
) -> dict[int, Outcome]:
    """No group of points may take so much of the time that the others get none."""
    found: dict[int, Outcome] = {}
    for done, group in enumerate(groups):
        now = time.monotonic()
        share = replace(goal, deadline=now + (goal.deadline - now) / (len(groups) - done) ** 0.5)
        late = [Outcome(None, CAUSES["time"])] * len(group)
        is_late = now > goal.deadline and len(groups) > 1
        found.update(zip(group, late if is_late else _batch(expansion, points.select(group), rtol, share, progress)))
    return found


def outcomes(
    expansion: Expansion, points: Points, rtol: float, deadline: float, progress: Progress | None = None
) -> list[Outcome]:
    """The series at each point. No scale may vanish at any of them."""
    if not expansion.terms:
        return [Outcome((Coefficient(expansion.order, 0j, 0.0),), None, 0.0)] * len(points)
    goal = Goal(-log(rtol), deadline, SHARED_REACH)
    found = _in_turn(expansion, points, _batches(expansion, points), rtol, goal, progress)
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
    near = {name: Linear({EPS: int(name == EPS)}, x) for name, x in values.items()}  # eps still serves as a regulator
    fixed = specialised(term, near)
    full = {**point, **{names[scale]: complex(x) for scale, x in scales.items()}}
    (series,) = laurent_series(Expansion("", None, 0, resolve([fixed], 0)), [full], rtol, budget)
    if isinstance(series, str):
        raise Unreachable(series)
    if any(abs(pole.value) > 2 * pole.error for pole in series[:-1]):
        raise Unreachable("the integral has a pole at these values")
    return series[-1].value, series[-1].error
