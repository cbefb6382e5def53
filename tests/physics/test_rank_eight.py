"""The QED box with a numerator of rank eight, against its reduction to integrals without numerators.

The reduction is done here, by Davydychev's formula (1991): the loop momentum is Gaussian, with mean -sum x_j r_j
and covariance -g/2. Each x_j raises an index, and each of r factors of the covariance leaves the dimension
d + 2 (8 - r).
"""

from math import prod

from physics_tools import assert_same, combination, family, one_integral, series
from sympy import QQ, ring

POINT = {"s": -3, "t": -2, "m": 1}
GRAM = [[QQ(x, 2) for x in row] for row in [[2, -5, 7], [-5, 2, -4], [7, -4, 2]]]  # p_i.p_j at this point


def averaged_numerator():
    """(k.p1)^3 (k.p2)^3 (k.p3)^2 as a polynomial in the parameters of lines 2 to 4, and the covariance c."""
    R, *x, c = ring("x2, x3, x4, c", QQ)
    means = [-sum(x[j] * sum(row[: j + 1]) for j in range(3)) for row in GRAM]

    def wick(factors):
        if not factors:
            return R.one
        first, *rest = factors
        pairs = (-c * GRAM[first][other] / 2 * wick(rest[:i] + rest[i + 1 :]) for i, other in enumerate(rest))
        return means[first] * wick(rest) + sum(pairs)

    return wick([0, 0, 0, 1, 1, 1, 2, 2])


def test_rank_eight_box_equals_its_reduction():
    parts = []
    for (*raised, pairs), coefficient in averaged_numerator().terms():
        weight = float(coefficient) * prod((-1) ** a * prod(range(1, a + 1)) for a in raised)
        dimension = f"{4 + 2 * (8 - pairs)} - 2*eps"
        scalar = one_integral("box_qed", [1, *(1 + a for a in raised)], spacetime_dimension=dimension)
        parts.append((weight, series(scalar, POINT, rtol=1e-8)))
    assert_same(series(family("box_qed"), POINT, integral="rank8"), combination(parts))
