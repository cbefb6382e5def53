"""Evaluate a representation and an independent one at a generic point, and count the digits that agree."""

from __future__ import annotations

import cmath
import math
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from random import Random

from ambre.algebra.linear import Linear, Rational
from ambre.algebra.poly import Poly
from ambre.algebra.term import DELTA, EPS, EXP_EULER, ONE, PI, E, Term, is_pole
from ambre.derivation.integrals import alternatives, represent
from ambre.derivation.representation import Representation
from ambre.errors import Unreachable
from ambre.family.model import Family, Integral, Propagator
from ambre.numerics.laurent import value_at
from ambre.verification.convergence import convergent_eps, generic_powers, is_scaleless
from ambre.verification.feynman import feynman_integral, line_factor
from ambre.verification.point import GenericPoint, choose_point, euclidean_point
from ambre.verification.saddle import log_of, saddle_integral
from ambre.verification.symanzik import symanzik
from ambre.verification.verdict import DISAGREES, NOT_VERIFIED, VERIFIED, Estimate, Verdict, compare

CONSTANTS = {PI: math.pi, E: math.e, EXP_EULER: math.exp(0.5772156649015329)}
GENERIC_EPS = Fraction(-2, 7)
WIDE = 7  # from this dimension on, a lattice rule at the saddle point is quicker than the trapezoid rule


def verify(family: Family, *, effort: int = 1, budget: float = 60.0) -> Verdict:
    """Verify the family's representation, and that of each listed integral whose dimension is lower.

    `effort` is that of the search for the representation. `budget` bounds the seconds for each representation.
    """
    general = represent(family, None, effort=effort)
    verdict = replace(verify_representation(family, None, general, budget), name=family.name)
    special = [(integral, represent(family, integral, effort=effort)) for integral in family.integrals]
    integrals = tuple(
        replace(verify_representation(family, integral, representation, budget, general), name=integral.name)
        for integral, representation in special
        if representation.dimension < general.dimension
    )
    if verdict.status != DISAGREES and (wrong := [v for v in integrals if v.status == DISAGREES]):
        verdict = Verdict(DISAGREES, None, wrong[0].against, f"integral {wrong[0].name}", family.name)
    return replace(verdict, integrals=integrals)


def verify_representation(
    family: Family,
    integral: Integral | None,
    representation: Representation,
    budget: float = 60.0,
    general: Representation | None = None,
) -> Verdict:
    """Against Feynman parameters; failing that, against the family's representation `general` or another derivation."""
    deadline, reasons = time.monotonic() + budget, []
    checks: list[Callable[..., Verdict]] = [_against_feynman, partial(_against_derivation, general=general)]
    for check in checks:
        try:
            verdict = check(family, integral, representation, deadline)
        except Unreachable as fault:
            verdict = Verdict(NOT_VERIFIED, reason=str(fault))
        if verdict.status != NOT_VERIFIED:
            return verdict
        reasons.append(str(verdict.reason))
    return Verdict(NOT_VERIFIED, reason="; ".join(dict.fromkeys(reasons)))


def _against_feynman(
    family: Family, integral: Integral | None, representation: Representation, deadline: float
) -> Verdict:
    rng, dimension = Random(1), family.spacetime_dimension
    if integral and (integral.numerator != ONE or any(not n.coefficients and n.constant < 0 for n in integral.indices)):
        raise Unreachable("the Feynman integral takes no numerators")
    denominators = _denominators(family, integral, representation)
    lines, indices = [line for line, _ in denominators], [n for _, n in denominators]
    polynomials = symanzik(family, lines)
    if is_scaleless(polynomials):
        if representation.terms:
            raise Unreachable("the integral is scaleless, but its representation is not plainly zero")
        return Verdict(VERIFIED, against="power counting", reason="the integral is scaleless")
    if integral is None:
        powers, d = generic_powers(polynomials, Fraction(1, 4 if representation.dimension > 4 else 7), rng)
        size = 5 if representation.dimension >= WIDE else 3  # larger indices make both integrands more like Gaussians
        powers, d = [size * power for power in powers], size * d
        values: dict[str, Rational] = {str(n): power for n, power in zip(indices, powers)}
        values[EPS] = (dimension - d).solve(EPS).constant
    else:
        values = _free_symbols(indices)
        eps = convergent_eps(polynomials, [_substituted(n, values) for n in indices], dimension)
        if eps is None:
            raise Unreachable("the Feynman integral converges in no dimension")
        values[EPS] = eps
    terms, masses = [*representation.terms, family.prefactor], [line.mass for line in lines if line.is_quadratic]
    point = choose_point(list(polynomials.F.values()), _scales(terms), masses, _names(terms), rng)
    digits = _digits(representation)
    numbers = [_substituted(n, values).constant for n in indices]
    factor = _prefactor(family.prefactor, values, point) * math.prod(map(line_factor, lines, map(float, numbers)))
    d = Fraction(_substituted(dimension, values).constant)
    value, error = feynman_integral(polynomials, point.value, numbers, d, 0.3 * 10.0**-digits)
    ours = _value(representation.terms, values, point, max(0.3 * 10.0**-digits, error / abs(value) / 3), deadline)
    against = "Feynman parameters" + " with independent scales" * bool(point.moved)
    return compare(ours, (factor * value, abs(factor) * error), against, digits)


def _against_derivation(
    family: Family,
    integral: Integral | None,
    representation: Representation,
    deadline: float,
    general: Representation | None,
) -> Verdict:
    indices = _indices(family, integral)
    values = {**_free_symbols(indices), EPS: GENERIC_EPS}
    if general and integral and integral.numerator == ONE and all(n.coefficients or n.constant > 0 for n in indices):
        other, against = general, "the family's representation"
        numbers = {f"n{j + 1}": _substituted(n, values).constant for j, n in enumerate(indices)}
    else:
        others = [r for r in alternatives(family, integral) if r.terms != representation.terms]
        if not others:
            raise Unreachable("there is no other derivation")
        other, against, numbers = others[0], "a different derivation", {}
    terms, digits = [*representation.terms, *other.terms], _digits(other)
    point = GenericPoint(euclidean_point([_scales(terms)], _names(terms), Random(1)))
    ours = _value(representation.terms, values, point, 0.3 * 10.0**-digits, deadline)
    return compare(ours, _value(other.terms, values | numbers, point, 0.3 * 10.0**-digits, deadline), against, digits)


def _digits(representation: Representation) -> int:
    """How many digits are asked for."""
    dimension = representation.dimension
    return 8 if dimension <= 2 else 6 if dimension <= 4 else 4 if dimension < WIDE else 2


def _indices(family: Family, integral: Integral | None) -> Sequence[Linear]:
    return integral.indices if integral else [Linear.symbol(f"n{j + 1}") for j in range(len(family.propagators))]


def _denominators(
    family: Family, integral: Integral | None, representation: Representation
) -> list[tuple[Propagator, Linear]]:
    """The lines with their indices. A family's representation may leave out a line that is never a denominator."""
    held = {name for term in representation.terms for name in term.parameters}
    return [
        (line, n)
        for j, (line, n) in enumerate(zip(family.propagators, _indices(family, integral)))
        if (n if integral else n.has(held) or not all(is_pole(member.indices[j]) for member in family.integrals))
    ]


def _free_symbols(indices: Iterable[Linear]) -> dict[str, Rational]:
    """Generic values near one for the symbols in the indices."""
    rng = Random(1)
    names = sorted({name for index in indices for name in index.coefficients} - {EPS})
    return {name: Fraction(rng.choice([4, 6, 7]), 5) for name in names}


def _substituted(form: Linear, values: Mapping[str, Rational]) -> Linear:
    return form.subs({name: Linear.of(value) for name, value in values.items()})


def _scales(terms: Iterable[Term]) -> list[Poly]:
    return sorted({scale for term in terms for scale, _ in term.powers if scale.symbols.isdisjoint(CONSTANTS)})


def _names(terms: Iterable[Term]) -> set[str]:
    return {name for term in terms for name in term.coefficient.symbols} - {EPS, DELTA, *CONSTANTS}


def _scale_values(term: Term, point: GenericPoint) -> dict[Poly, complex]:
    return {
        scale: complex(point.value(scale) if scale.symbols.isdisjoint(CONSTANTS) else scale.at(CONSTANTS))
        for scale, _ in term.powers
    }


def _prefactor(term: Term, values: Mapping[str, Rational], point: GenericPoint) -> complex:
    scales, at = _scale_values(term, point), {name: float(value) for name, value in values.items()}
    logs = (n.at(at) * log_of(scales[s]) for s, n in term.powers)
    try:
        gammas = math.prod(math.gamma(argument.at(at)) ** power for argument, power in term.gammas)
    except ValueError:
        raise Unreachable("the prefactor is singular in the dimension of the test") from None
    return complex(term.coefficient.at({**point.invariants, **values})) * cmath.exp(sum(logs)) * gammas


def _value(
    terms: Sequence[Term], values: Mapping[str, Rational], point: GenericPoint, rtol: float, deadline: float
) -> Estimate:
    parts = [_term_value(term, values, point, rtol, deadline) for term in terms]
    return sum((value for value, _ in parts), 0j), sum(error for _, error in parts)


def _term_value(
    term: Term, values: Mapping[str, Rational], point: GenericPoint, rtol: float, deadline: float
) -> Estimate:
    scales = _scale_values(term, point)
    if term.dimension >= WIDE and term.parameters <= values.keys():
        fixed = term.subs({name: Linear.of(value) for name, value in values.items()})
        if found := saddle_integral(fixed, scales, rtol):
            factor = complex(fixed.coefficient.at({**point.invariants, **values}))
            return factor * found[0], abs(factor) * found[1]
    return value_at(term, values, scales, point.invariants, rtol, deadline - time.monotonic())
