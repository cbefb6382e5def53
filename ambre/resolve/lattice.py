"""Integer coordinates for a term."""

from __future__ import annotations

from fractions import Fraction

import numpy as np
from flint import fmpq_mat, fmpz_mat

from ambre.algebra.linear import Linear
from ambre.algebra.matrix import float_matrix, integer_columns
from ambre.algebra.term import Term
from ambre.errors import Unreachable
from ambre.resolve.contours import Position


def _fraction(value: object) -> Fraction:
    return Fraction(str(value))


def in_integer_coordinates(term: Term, position: Position) -> tuple[Term, Position]:
    """The same integral over z1, z2, ..., in which the Gamma arguments generate all integer combinations of them."""
    if not term.variables:
        return term, position
    rows, denominator = integer_columns([x for x, _ in term.gammas], term.variables)
    basis = [row for row in fmpz_mat(rows).transpose().hnf().tolist() if any(row)]
    if len(basis) < term.dimension:
        raise Unreachable("an integration of the representation does not converge")
    names = tuple(f"z{i + 1}" for i in range(term.dimension))
    inverse = fmpq_mat(fmpz_mat(basis)).inv() * denominator
    old = [Linear(dict(zip(names, map(_fraction, row)))) for row in inverse.tolist()]
    moved = term.subs(dict(zip(term.variables, old))).times(abs(_fraction(inverse.det())))
    values = np.linalg.solve(float_matrix(old, names), [position[z] for z in term.variables])
    return Term(moved.coefficient, moved.powers, moved.gammas, names), dict(zip(names, values.tolist()))
