"""The public functions."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from ambre.derivation import integrals
from ambre.derivation.representation import Representation
from ambre.errors import InputError
from ambre.family import limits
from ambre.family.model import Family, Integral, Point
from ambre.family.points import to_point
from ambre.family.reading import load as load
from ambre.numerics.evaluation import evaluate_points
from ambre.numerics.result import Evaluation
from ambre.resolve import continuation
from ambre.resolve.expansion import Expansion

if TYPE_CHECKING:
    from ambre.verification.verdict import Verdict

RTOL, BUDGET = 1e-8, 240.0
SMALLEST_RTOL, HIGHEST_EFFORT = 1e-300, 100
SCAN_COLUMNS = ["integral", "order", "re", "im", "error", "status", "reason"]


def _named(family: Family, kind: str, name: str, known: Mapping[str, Any]) -> Any:
    if name not in known:
        raise InputError(f"{family.source}: there is no {kind} {name!r}; there are: {', '.join(known) or 'none'}")
    return known[name]


def _integrals(family: Family, name: str | None) -> list[Integral]:
    """The integral of that name, or all those whose indices are numbers."""
    if name is not None:
        return [_named(family, "integral", name, {i.name: i for i in family.integrals})]
    numeric = [i for i in family.integrals if all(set(n.coefficients) <= {"eps"} for n in i.indices)]
    return numeric or list(family.integrals)


def _order(order: int) -> int:
    if isinstance(order, bool) or not isinstance(order, int) or abs(order) > limits.ORDER:
        raise InputError(f"order: must be a whole number from -{limits.ORDER} to {limits.ORDER}, not {order!r}")
    return order


def _effort(effort: int) -> int:
    if not isinstance(effort, int) or not 1 <= effort <= HIGHEST_EFFORT:
        raise InputError(f"effort: must be a whole number from 1 to {HIGHEST_EFFORT}, not {effort!r}")
    return effort


def _goal(family: Family, order: int | None, rtol: float, budget: float) -> tuple[int, float, float]:
    if not SMALLEST_RTOL <= rtol < 1:
        raise InputError(f"rtol: must be at least {SMALLEST_RTOL} and below 1, not {rtol!r}")
    if not budget > 0:
        raise InputError(f"budget: must be a positive number of seconds, not {budget!r}")
    return _order(family.order if order is None else order), rtol, budget


def derive(family: Family, integral: str | None = None, *, lemmas: bool = True, effort: int = 1) -> Representation:
    """The representation of the named integral, or of the family with symbolic indices n1, n2, ...

    `lemmas=False` gives the same derivation before Barnes' lemmas. A higher `effort` searches deeper.
    """
    chosen = None if integral is None else _integrals(family, integral)[0]
    return integrals.represent(family, chosen, lemmas=lemmas, effort=_effort(effort))


def barnes(representation: Representation) -> Representation:
    """Apply Barnes' lemmas until none is left."""
    return integrals.barnes(representation)


def expand(representation: Representation, order: int = 0) -> Expansion:
    """Continue an integral's representation to eps = 0, and keep what contributes through eps^order."""
    return continuation.expand(representation, _order(order))


def _points(family: Family, point: str | Mapping[str, Any] | None) -> dict[str, Point]:
    if isinstance(point, str):
        return {point: _named(family, "point", point, dict(family.points))}
    if point is not None:
        return {"given": to_point(family, point, f"{family.source}: the given point")}
    return dict(family.points) or {"default": to_point(family, {}, f"{family.source}: the file has no `points`")}


def evaluate(
    family: Family,
    integral: str | None = None,
    point: str | Mapping[str, Any] | None = None,
    *,
    order: int | None = None,
    rtol: float = RTOL,
    budget: float = BUDGET,
    progress: Callable[[str], None] | None = None,
    exact: bool = True,
) -> Evaluation:
    """The Laurent series of one or all integrals, at one or all points. Each may take `budget` seconds.

    A point is a name from the family file, or a mapping from invariants to values. `exact=False` leaves out the
    closed forms, and so spares the import of SymPy.
    """
    goal, points = _goal(family, order, rtol, budget), _points(family, point)
    results = [
        evaluate_points(family, member, {name: values}, *goal, progress, exact)[0]
        for member in _integrals(family, integral)
        for name, values in points.items()
    ]
    return Evaluation(family.name, tuple(results))


def scan(
    family: Family,
    points: Any,
    integral: str | None = None,
    *,
    order: int | None = None,
    rtol: float = RTOL,
    budget: float = BUDGET,
    progress: Callable[[str], None] | None = None,
) -> Any:
    """A DataFrame with a row per point and coefficient, from a DataFrame (or a list of mappings) of points."""
    import pandas

    rows = scan_rows(family, points, integral, order, rtol, budget, progress)
    return pandas.DataFrame(rows, columns=None if rows else SCAN_COLUMNS).astype({"order": "Int64"})


def scan_rows(
    family: Family,
    points: Any,
    integral: str | None,
    order: int | None,
    rtol: float,
    budget: float,
    progress: Callable[[str], None] | None,
) -> list[dict[str, Any]]:
    """The rows of `scan`, for callers that do without pandas."""
    goal = _goal(family, order, rtol, budget)
    records = points.to_dict("records") if hasattr(points, "to_dict") else list(points)
    exact = {str(i): to_point(family, row, f"{family.source}: point {i}") for i, row in enumerate(records, 1)}
    labels = [{f"{key} (point)" if key in SCAN_COLUMNS else key: x for key, x in row.items()} for row in records]
    rows = []
    for member in _integrals(family, integral):
        for label, result in zip(labels, evaluate_points(family, member, exact, *goal, progress)):
            numbers: list[tuple[Any, ...]] = [
                (c.order, c.value.real, c.value.imag, c.double_error) for c in result.coefficients
            ]
            for found in numbers or [(None,) * 4]:
                rows.append({**label, **dict(zip(SCAN_COLUMNS, (member.name, *found, result.status, result.reason)))})
    return rows


def export(family: Family, format: str, integral: str | None = None) -> str:
    """The representation as text: mathematica, latex, sympy, json, mbint or pysecdec."""
    from ambre.catalogue.export import export_text

    return export_text(family, format, integral)


def verify(family: Family, *, effort: int = 1, budget: float = 60.0) -> Verdict:
    """Hold the representation against an independent calculation at a generic point."""
    from ambre.verification.verify import verify

    return verify(family, effort=_effort(effort), budget=budget)
