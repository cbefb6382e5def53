"""Residues of any order, kept as products of Gamma functions.

The residue at a multiple pole is not worked out into polygamma functions. The variable is set to pole + w, with a new
auxiliary symbol w, and the constant term of w times the integrand is taken in the end. So the lemmas still apply.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import factorial

from ambre.algebra.linear import Linear, Rational, natural, ratio
from ambre.algebra.term import Term, factor, is_pole

AUXILIARY = "%w"


def auxiliaries(names: Iterable[str]) -> list[str]:
    """The auxiliary symbols, oldest and so smallest first."""
    return sorted((name for name in names if name.startswith(AUXILIARY)), key=natural)


def hyperplane(form: Linear, variables: tuple[str, ...]) -> Linear:
    """The set form = 0, with the auxiliary symbols ignored, solved for its last variable."""
    return form.without(auxiliaries(form.coefficients)) / form[last_variable(form, variables)]


def last_variable(form: Linear, variables: tuple[str, ...]) -> str:
    """Solving always for the last variable gives the same term in whatever order residues are taken."""
    return next(z for z in reversed(variables) if form[z])


def residue(term: Term, form: Linear) -> Term | None:
    """What the integral loses when its contour passes from form > 0 to form < 0; None if there is no pole.

    Poles that lie apart only by auxiliary symbols are taken together.
    """
    z = last_variable(form, term.variables)
    small = auxiliaries(term.parameters)
    place = {z: form.without(small).solve(z)}
    singular = [(x, power) for x, power in term.gammas if x[z] and is_pole(x.subs(place).without(small))]
    poles = [x for x, power in singular for _ in range(power)]
    sign = 1 if form[z] > 0 else -1
    if len(poles) == 1:
        place = {z: (poles[0] - poles[0].subs(place).constant).solve(z)}
    exact = [(x, power) for x, power in singular if is_pole(x.subs(place))]
    order = sum(power for _, power in exact)
    if len(poles) <= 1 or len(exact) == len(singular):
        if order < 1:
            return None
        if order == 1:
            number: Rational = sign
            for x, power in exact:  # Gamma(-n + a w) = (-1)^n / (n! a w) + ...
                n = int(-x.subs(place).constant)
                inverse = (-1) ** n * factorial(n) * x[z]
                number = ratio(number, inverse**power) if power > 0 else number * inverse**-power
            rest = tuple(item for item in term.gammas if item not in exact)
            return Term(term.coefficient * number, term.powers, rest, term.variables).subs(place)
    w = Linear.symbol(f"{AUXILIARY}{int(small[-1][len(AUXILIARY) :]) + 1 if small else 1}")
    return (term.subs({z: place[z] + w}) * factor(w)).times(sign)
