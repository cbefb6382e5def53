"""Representations at non-integer indices and eps, against closed forms and Feynman-parameter integrals."""

from fractions import Fraction

import mpmath
import pytest
from mpmath import gamma, gammaprod, hyp2f1
from physics_tools import METHODS, G, family, fractions, one_integral, real, sign, value

import ambre
from ambre.verification.verify import verify_representation

LEMMAS = [[], [1], [2], [1, 2]]
EPS = Fraction(1, 7)
D = 4 - 2 * mpmath.mpf(1) / 7


def close(expected):
    return pytest.approx(complex(expected), rel=1e-8, abs=0)


def line_integral(integrand, contour):
    """Integral[ dz/(2 pi i) ] on Re z = contour, of an integrand that is real on the real axis."""
    return mpmath.quad(lambda y: integrand(mpmath.mpc(contour, y)).real, [0, 0.25, 1, 3, 8, 20]) / mpmath.pi


@pytest.mark.parametrize("lemmas", [False, True])
def test_bubble_with_one_mass_is_hypergeometric(lemmas):
    indices = fractions("6/5 4/3")
    a, b = real(indices)
    expected = gammaprod([D / 2 - a, a + b - D / 2], [b, D / 2]) * hyp2f1(a, a + b - D / 2, D / 2, -3 / 4)
    found = value(ambre.derive(family("bubble"), lemmas=lemmas), indices, EPS, {"s": -3, "m": 2}, 1)
    assert found == close(sign([a, b]) * 4 ** (D / 2 - a - b) * expected)


@pytest.mark.parametrize("method", METHODS)
def test_massless_sunrise_is_a_product_of_bubbles(method):
    indices = fractions("6/5 4/3 3/2")
    a, b, c = real(indices)
    loaded = family("sunrise_one_mass", propagators=["k1^2", "k2^2", "(k1 + k2 + p)^2"], strategy={"method": method})
    expected = sign([a, b, c]) * G(a, b, D) * G(a + b - D / 2, c, D) * 3 ** (D - a - b - c)
    assert value(ambre.derive(loaded), indices, EPS, {"s": -3}, 2) == close(expected)


@pytest.mark.parametrize("lemmas", LEMMAS)
def test_qed_vertex_is_the_formula_of_the_paper(lemmas):
    """Gluza, Kajda and Riemann (2007), without the overall minus sign, which their own definition contradicts."""
    indices = fractions("6/5 1/2 2/3")
    n1, n2, n3 = real(indices)
    h, total = D / 2, n1 + n2 + n3

    def integrand(z):
        gammas = gammaprod([-z, h - n1 - n2 - z, h - n1 - n3 - z, total - h + z], [D - n1 - total - 2 * z])
        return 4**z * 3 ** (h - total - z) * gammas

    expected = sign([total]) * gammaprod([D - n1 - total], [n2, n3, D - total]) * line_integral(integrand, -0.25)
    representation = ambre.derive(family("vertex_qed", strategy={"barnes": lemmas or "none"}))
    assert value(representation, indices, EPS, {"s": -3, "m": 2}, 1) == close(expected)


def test_four_loop_tadpole_is_the_formula_of_the_paper():
    indices = fractions("8/5 5/3 9/4 3/2 7/5")
    n1, n2, n3, n4, n5 = n = real(indices)
    h, total = D / 2, sum(n)

    def integrand(z):
        top = [-z, h - n1 - z, h - n2 - z, D - n1 - n2 - z, total - n3 - 3 * h + z, total - 4 * h + z]
        return gammaprod(top, [D - n1 - n2 - 2 * z])

    expected = sign(n) * 4 ** (4 * h - total) * gammaprod([h - n4, h - n5], [*n, h]) * line_integral(integrand, -0.3)
    assert value(ambre.derive(family("tadpole_4loop")), indices, EPS, {"m": 2}, 4) == close(expected)


@pytest.mark.parametrize("lemmas", LEMMAS)
def test_on_shell_sunrise_is_the_formula_of_the_paper(lemmas):
    eps = 2 - D / 2
    expected = -(4 ** (1 - 2 * eps)) * gammaprod(
        [3 - 4 * eps, 1 - eps, 1 - eps, eps, 2 * eps - 1], [3 - 3 * eps, 2 - 2 * eps]
    )
    representation = ambre.derive(family("se3l1m", strategy={"barnes": lemmas or "none"}))
    assert value(representation, [1, 1, 1], EPS, {"m": 2}, 2) == close(expected)


@pytest.mark.parametrize("lemmas", LEMMAS)
@pytest.mark.parametrize("name", ["box_qed", "box_one_leg", "vacuum_two_masses", "se5l3m2", "vertex_2loop_z"])
def test_feynman_integral_before_and_after_each_lemma(name, lemmas):
    loaded = family(name, strategy={"barnes": lemmas or "none"})
    verdict = verify_representation(loaded, None, ambre.derive(loaded))
    assert (verdict.status, verdict.against) == ("verified", "Feynman parameters"), verdict
    assert verdict.digits >= 4


@pytest.mark.parametrize("lemmas", [False, True])
def test_one_loop_tensor_is_its_feynman_integral(lemmas):
    """With k = l - x p, (k.p)^2 becomes x^2 s^2 - s F / (2 (b - 1)), where b is the power of 1/F."""
    indices = fractions("6/5 7/3")
    (n1, n2), s = real(indices), -3
    b = n1 + n2 - D / 2

    def integrand(x):
        F = 4 * x - s * x * (1 - x)
        return (1 - x) ** (n1 - 1) * x ** (n2 - 1) * (x**2 * s**2 - s * F / (2 * (b - 1))) / F**b

    expected = sign([n1, n2]) * gamma(b) / (gamma(n1) * gamma(n2)) * mpmath.quad(integrand, [0, 1])
    representation = ambre.derive(one_integral("bubble", indices, "(k1*p)^2"), "it", lemmas=lemmas)
    assert value(representation, [], EPS, {"s": s, "m": 2}, 1) == close(expected)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("rank", [1, 2, 3, 4])
def test_two_loop_tensor_is_a_product_of_tensor_bubbles(rank, method):
    """(k1.q)^r with q^2 = 0 is a traceless tensor, which keeps its form through both bubbles."""
    indices = fractions("6/5 4/3 3/2")
    a, b, c = real(indices)
    sunrise = {
        "loop_momenta": ["k1", "k2"],
        "external_momenta": ["p", "q"],
        "propagators": ["k1^2", "(k2 - k1)^2", "(p - k2)^2"],
        "kinematics": {"p^2": "s", "q^2": 0, "p*q": "t"},
    }
    representation = ambre.derive(one_integral(sunrise, indices, f"(k1*q)^{rank}", strategy={"method": method}), "it")
    expected = sign([a, b, c]) * G(a, b, D, rank) * G(a + b - D / 2, c, D, rank) * 3 ** (D - a - b - c) * 5**rank
    assert value(representation, [], EPS, {"s": -3, "t": 5}, 2) == close(expected)
