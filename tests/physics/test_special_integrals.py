"""Linear lines, indices that are not positive, scaleless integrals, other dimensions and prefactors."""

import mpmath
import pytest
from mpmath import gamma, gammaprod, mpf
from physics_tools import METHODS, G, assert_same, combination, content, laurent, one_integral, series

import ambre

HQET = {
    "loop_momenta": ["k1"],
    "external_momenta": ["v"],
    "propagators": ["k1^2", "2*k1*v + w"],
    "kinematics": {"v^2": 1},
}
SUNRISE = {**content("sunrise_one_mass"), "propagators": ["k1^2", "k2^2", "(k1 + k2 + p)^2"]}


def hqet(a, b, d):
    """Integral[ 1/((-k^2)^a (-2 k.v - w)^b) ] at w = -1."""
    return gammaprod([2 * a + b - d, d / 2 - a], [a, b])


@pytest.mark.parametrize(("a", "b"), [(1, 1), (1, 2), (2, 1), (2, 3)])
def test_one_loop_with_a_linear_line(a, b):
    expected = laurent(lambda eps: (-1) ** (a + b) * hqet(a, b, 4 - 2 * eps) * 3 ** (4 - 2 * eps - 2 * a - b), 1, -1, 2)
    assert_same(series(one_integral(HQET, [a, b]), {"w": -3}, 2), expected)


@pytest.mark.parametrize("method", METHODS)
def test_two_loops_with_linear_lines(method):
    """The inner loop raises the index of the outer linear line by 3 - d."""
    lines = {**HQET, "loop_momenta": ["k1", "k2"], "propagators": ["k1^2", "k2^2", "2*k1*v + w", "2*(k1 + k2)*v + w"]}
    expected = laurent(
        lambda eps: hqet(1, 1, 4 - 2 * eps) * hqet(1, 2 * eps, 4 - 2 * eps) * 3 ** (2 - 4 * eps), 2, -2, 1
    )
    assert_same(series(one_integral(lines, [1, 1, 1, 1], strategy={"method": method}), {"w": -3}, 1), expected)


def test_linear_line_as_a_numerator():
    """(2 k.v + w)^2 averages to w^2 + 4 k^2/d."""
    lines = {**HQET, "propagators": ["k1^2 - m^2", "2*k1*v + w"]}
    expected = laurent(lambda eps: -gamma(eps - 1) * 4 ** (1 - eps) * (9 + 16 / (4 - 2 * eps)), 1, -1, 1)
    assert_same(series(one_integral(lines, [1, -2]), {"w": -3, "m": 2}, 1), expected)


@pytest.mark.parametrize(("index", "weight"), [(0, lambda d: 1), (-1, lambda d: 1), (-2, lambda d: 1 - 48 / d)])
def test_zero_and_negative_indices_leave_a_tadpole(index, weight):
    """On the mass shell of the second line, k^2 is m^2 + s - 2 (k + p).p, and m^2 + s = 1."""
    expected = laurent(lambda eps: -gamma(eps - 1) * 4 ** (1 - eps) * weight(4 - 2 * eps), 1, -1, 1)
    assert_same(series(one_integral("bubble", [index, 1]), {"s": -3, "m": 2}, 1), expected)


@pytest.mark.parametrize("method", METHODS)
def test_negative_index_at_two_loops(method):
    """The bubble of k2 raises the index of k1^2 from -1 to eps - 1."""
    lines = {**SUNRISE, "propagators": ["k2^2", "(k1 - k2)^2", "k1^2", "(k1 + p)^2"]}
    expected = laurent(lambda eps: G(1, 1, 4 - 2 * eps) * G(eps - 1, 1, 4 - 2 * eps) * 3 ** (2 - 2 * eps), 2, -2, 1)
    assert_same(series(one_integral(lines, [1, 1, -1, 1], strategy={"method": method}), {"s": -3}, 1), expected)


@pytest.mark.parametrize(
    ("name", "indices"),
    [
        ("bubble", [1, 0]),
        ("bubble", [2, -1]),
        ("box_massless", [1, 1, 0, 0]),
        ("se3l1m", [1, 0, 1]),
        ("ladder_massless_2", [1, 1, 1, 0, 1, 0, 1]),
        ("vertex_nonplanar", [0, 1, 1, 1, 1, 0]),
    ],
)
def test_scaleless_integral_is_zero(name, indices):
    assert ambre.derive(one_integral(name, indices), "it").terms == ()


@pytest.mark.parametrize(
    ("dimension", "whole", "slope"), [("3 - 2*eps", 3, 2), ("6 - 2*eps", 6, 2), ("2 + eps", 2, -1)]
)
def test_other_dimensions(dimension, whole, slope):
    def sunrise(eps):
        d = whole - slope * eps
        gammas = gammaprod([d / 2 - 1, d / 2 - 1, 2 - d / 2, 3 - d], [d / 2])
        return -gammas * mpmath.hyp2f1(3 - d, 2 - d / 2, d / 2, -mpf(3) / 4) * 4 ** (d - 3)

    loaded = one_integral("sunrise_one_mass", [1, 1, 1], spacetime_dimension=dimension)
    assert_same(series(loaded, {"s": -3, "m": 2}, 1), laurent(sunrise, 2, -3, 1))


def test_indices_that_depend_on_eps():
    expected = laurent(lambda eps: mpmath.expjpi(-eps) * G(1 + eps, 1, 4 - 2 * eps) * 3 ** (-2 * eps), 1, -1, 2)
    assert_same(series(one_integral("bubble_massless", ["1 + eps", 1]), {"s": -3}, 2), expected)


def test_prefactor_multiplies_the_series():
    point, prefactor = (
        {"s": -3, "m": 2},
        "(4*pi)^eps * (m^2)^eps * Gamma(1 - 2*eps) / (Gamma(1 - eps)^2 * Gamma(1 + eps))",
    )
    ratio = laurent(
        lambda eps: (16 * mpmath.pi) ** eps * gammaprod([1 - 2 * eps], [1 - eps, 1 - eps, 1 + eps]), -1, 0, 2
    )
    plain = series(one_integral("vertex_qed", [1, 1, 1]), point, 1)
    ours = series(one_integral("vertex_qed", [1, 1, 1], prefactor=prefactor), point, 1)
    assert_same(ours, combination([([value for value, _ in ratio.values()], plain)], 1))


@pytest.mark.parametrize(("line", "factor"), [("m^2 - (k1 + p)^2", -1), ("2*(k1 + p)^2 - 2*m^2", 1 / 2)])
def test_propagator_counts_as_written(line, factor):
    point = {"s": 5, "m": 1}
    ours = series(one_integral("bubble", [1, 1], propagators=["k1^2", line]), point)
    assert_same(ours, combination([(factor, series(one_integral("bubble", [1, 1]), point))]))
