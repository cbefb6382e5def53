"""What the user's choices must not change."""

import re
from fractions import Fraction
from functools import cache
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from mpmath import factorial, log
from physics_tools import assert_same, combination, content, family, seeded, series

import ambre

QUICK = ["box_qed", "vertex_qed", "se5l3m2", "b5l2m2", "vertex_2loop_z", "ladder_massless_2", "tadpole_4loop"]
WIDE = [
    "pentagon_qed",
    "vertex_2loop_two_masses",
    "vertex_nonplanar",
    "ladder_massive_2",
    "ladder_massless_3",
    "pentabox",
]


@st.composite
def disguised(draw, names):
    """A family's name, and the family with other loop momenta, other names for them, and its lines in another order."""
    name = draw(st.sampled_from(names))
    data = content(name)
    loops, legs, lines = data["loop_momenta"], data.get("external_momenta", []), data["propagators"]
    rng = Random(draw(st.integers(0, 10**6)))
    for k in rng.choices(loops, k=2 * len(loops)):
        others = [q for q in loops + legs if q != k]
        shifted = f"({rng.choice('+-')}{k} {rng.choice('+-')} {rng.choice(others)})"
        lines = [re.sub(rf"\b{k}\b", shifted, line) for line in lines]
    labels = dict(zip(loops, rng.sample(["l", "q", "r", "k7"], len(loops))))
    lines = [re.sub(r"\bk\d\b", lambda match: labels[match[0]], line) for line in rng.sample(lines, len(lines))]
    data.pop("integrals", None)
    return name, ambre.load({**data, "loop_momenta": sorted(labels.values()), "propagators": lines})


@cache
def plain_dimension(name):
    return ambre.derive(family(name)).dimension


@cache
def plain_series(name):
    loaded = family(name)
    return series(loaded, loaded.points[0][0], rtol=1e-6)


@seeded(30)
@given(disguised(QUICK + WIDE))
def test_dimension_does_not_depend_on_routing_labels_or_order(case):
    name, loaded = case
    assert ambre.derive(loaded).dimension == plain_dimension(name)


@seeded(12)
@given(disguised(QUICK))
def test_value_does_not_depend_on_routing_labels_or_order(case):
    name, loaded = case
    assert_same(series(loaded, loaded.points[0][0], rtol=1e-6), plain_series(name))


@pytest.mark.parametrize("name", ["se3l1m", "se5l3m2", "b5l2m2", "vertex_2loop_z", "ladder_massless_2"])
@pytest.mark.parametrize("order", [["k1", "k2"], ["k2", "k1"]], ids="".join)
def test_value_does_not_depend_on_the_loop_order(name, order):
    loaded = family(name, strategy={"method": "loop_by_loop", "loop_order": order})
    assert_same(series(loaded, loaded.points[0][0], rtol=1e-4), plain_series(name))


@pytest.mark.parametrize("name", ["vertex_qed", "box_qed", "se3l1m", "se5l3m2", "vertex_2loop_z"])
def test_value_does_not_depend_on_the_lemmas(name):
    loaded = family(name, strategy={"barnes": "none"})
    assert_same(series(loaded, loaded.points[0][0], rtol=1e-4), plain_series(name))


@seeded(12)
@given(st.sampled_from(QUICK), st.fractions(Fraction(1, 30), 30, max_denominator=30))
def test_value_scales_with_the_mass_dimension(name, factor):
    """Masses times c and invariants times c^2 give c^(L d - 2 sum n)."""
    loaded = family(name)
    point = {symbol: value * factor ** (1 if symbol in "mM" else 2) for symbol, value in loaded.points[0][1].items()}
    loops = len(loaded.loop_momenta)
    power = float(factor) ** (4 * loops - 2 * len(loaded.propagators))
    weights = [power * float((-2 * loops * log(float(factor))) ** k / factorial(k)) for k in range(5)]
    assert_same(series(loaded, point, rtol=1e-6), combination([(weights, plain_series(name))]))
