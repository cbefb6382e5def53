"""Linear forms as matrices."""

from __future__ import annotations

from collections.abc import Sequence
from math import lcm

import numpy as np

from ambre.algebra.linear import Linear


def float_matrix(forms: Sequence[Linear], names: Sequence[str]) -> np.ndarray:
    """One row per form, one column per symbol."""
    matrix, column = np.zeros((len(forms), len(names))), {name: j for j, name in enumerate(names)}
    for row, form in zip(matrix, forms):
        for name, value in form.key[0]:
            if name in column:
                row[column[name]] = value
    return matrix


def constants(forms: Sequence[Linear]) -> np.ndarray:
    return np.array([form.constant for form in forms], dtype=float)


def integer_columns(forms: Sequence[Linear], names: Sequence[str]) -> tuple[list[list[int]], int]:
    """One row per symbol and one column per form, times the denominator that is returned with it."""
    rows = [[form.coefficients.get(name, 0) for form in forms] for name in names]
    denominator = lcm(*{value.denominator for row in rows for value in row})
    return [[int(value * denominator) for value in row] for row in rows], denominator
