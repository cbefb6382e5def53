"""Relations between integrals of one family."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from physics_tools import METHODS, assert_same, combination, content, one_integral, seeded, series

KITE = {
    "loop_momenta": ["k1", "k2"],
    "external_momenta": ["p"],
    "propagators": ["k1^2", "(k1 + p)^2", "k2^2 - m^2", "(k2 + p)^2", "(k1 - k2)^2"],
    "kinematics": {"p^2": "s"},
}


@seeded(5)
@given(st.tuples(*[st.integers(1, 2)] * 5), st.integers(1, 9))
def test_integration_by_parts_holds_at_two_loops(n, size):
    """d/dk1.(k1 - k2) gives (d - n1 - n2 - 2 n5) I = n1 1+ (5- - 3- - m^2) I + n2 2+ (5- - 4-) I."""

    def shifted(*moves):
        indices = [
            index + sum(1 if move > 0 else -1 for move in moves if abs(move) == j + 1) for j, index in enumerate(n)
        ]
        return series(one_integral(KITE, indices), {"s": -size, "m": Fraction(3, 2)}, order=1, rtol=1e-7)

    right = [(n[0], shifted(1, -5)), (-n[0], shifted(1, -3)), (-n[0] * 9 / 4, shifted(1))]
    right += [(n[1], shifted(2, -5)), (-n[1], shifted(2, -4))]
    assert_same(combination([([4 - n[0] - n[1] - 2 * n[4], -2], shifted())], 1), combination(right, 1))


@pytest.mark.parametrize("method", METHODS)
def test_two_loop_numerator_cancels_a_line(method):
    """The numerator (k1 + k2 + p)^2 - m^2 lowers the third index."""
    point, numerator = {"s": -3, "m": 1}, "((k1 + k2 + p)^2 - m^2)*(k1*p)"
    ours = series(one_integral("sunrise_tensor", [1, 1, 2], numerator, strategy={"method": method}), point, rtol=1e-6)
    scalar = series(one_integral("sunrise_tensor", [1, 1, 1]), point)
    assert_same(ours, combination([(1, scalar)]))  # the three equal lines share -p, so k1.p counts as -s/3 = 1


@pytest.mark.parametrize("method", ["global", "hybrid", "loop_by_loop"])
def test_non_planar_numerator_equals_lowered_indices(method):
    """k2^2 - 2 k1.k2 is the second inverse propagator less the first."""
    point, lines = {"s": -1}, content("vertex_nonplanar")
    ours = series(
        one_integral(lines, [1] * 6, "k2^2 - 2*k1*k2", strategy={"method": method}), point, order=-1, rtol=1e-5
    )
    second, first = (series(one_integral(lines, n), point, order=-1) for n in ([1, 0, 1, 1, 1, 1], [0, 1, 1, 1, 1, 1]))
    assert_same(ours, combination([(1, second), (-1, first)]))


def test_dependent_propagators_obey_partial_fractions():
    """1/((k^2 - m^2) k^2) = (1/(k^2 - m^2) - 1/k^2)/m^2"""
    lines = {**content("bubble_one_mass"), "propagators": ["k1^2 - M^2", "k1^2", "(k1 + p)^2 - m^2"]}
    point = {"s": -3, "m": 1, "M": 2}
    both, massive, massless = (series(one_integral(lines, n), point, 1) for n in ([1, 1, 1], [1, 0, 1], [0, 1, 1]))
    assert_same(both, combination([(1 / 4, massive), (-1 / 4, massless)], 1))


def test_dependent_linear_propagator_obeys_partial_fractions():
    """(k + p)^2 - k^2 - (2 k.p - w) = s + w"""
    lines = {**content("bubble_massless"), "propagators": ["k1^2 - m^2", "(k1 + p)^2 - m^2", "2*k1*p - w"]}
    point = {"s": 1, "m": 2, "w": Fraction(1, 2)}
    parts = [
        (c, series(one_integral(lines, n), point, rtol=1e-6))
        for c, n in [(1, [1, 0, 1]), (-1, [0, 1, 1]), (-1, [1, 1, 0])]
    ]
    assert_same(combination([(3 / 2, series(one_integral(lines, [1, 1, 1]), point, rtol=1e-6))]), combination(parts))
