"""Barnes' first and second lemma, along any direction in the space of the integration variables.

A lemma applies along a direction v that leaves every exponent fixed and moves only the Gamma functions of its
pattern, each by +1 or -1. The rates at which the arguments move form a linear code; a pattern is one of its words of
weight four or six. In echelon form such a word is a signed sum of a few rows.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations, product
from math import comb

import numpy as np
from flint import fmpz_mat

from ambre.algebra.linear import Linear, ratio
from ambre.algebra.matrix import integer_columns
from ambre.algebra.term import Term, is_pole

MOST_WORDS = 40_000  # of one weight


@dataclass(frozen=True)
class Lemma:
    number: int  # 1 or 2
    direction: Linear  # the step in each variable
    rising: tuple[Linear, ...]  # the arguments a + t in the numerator
    falling: tuple[Linear, ...]  # the arguments c - t

    @property
    def variable(self) -> str:
        """The variable that the lemma removes: one with the smallest step, which keeps the forms integer."""
        return min(reversed(list(self.direction.coefficients)), key=lambda z: abs(self.direction[z]))

    @property
    def pinches(self) -> list[Linear]:
        return [a + c for a in self.rising for c in self.falling]

    def __str__(self) -> str:
        others = self.direction.without((self.variable,)) / self.direction[self.variable]
        shifts = [f"{z} -> {Linear({z: 1, self.variable: step})}" for z, step in others.coefficients.items()]
        after = f" after {', '.join(shifts)}" if shifts else ""
        return f"Barnes' {('first', 'second')[self.number - 1]} lemma removes {self.variable}{after}"


def apply(term: Term, lemma: Lemma) -> Term:
    """Integrate along the lemma's direction.

    First:  Int dt G(a+t) G(b+t) G(c-t) G(d-t) = G(a+c) G(a+d) G(b+c) G(b+d) / G(a+b+c+d).
    Second: Int dt G(a+t) G(b+t) G(c+t) G(d-t) G(e-t) / G(a+b+c+d+e+t)
            = G(a+d) G(a+e) G(b+d) G(b+e) G(c+d) G(c+e) / (G(a+b+d+e) G(a+c+d+e) G(b+c+d+e)).
    """
    pattern = lemma.rising + lemma.falling
    gammas = [(x, -1) for x in pattern] + [(x, 1) for x in lemma.pinches]
    gammas += [(Linear.sum(pair + lemma.falling), -1) for pair in combinations(lemma.rising, 2)]
    if lemma.number == 2:
        gammas.append((Linear.sum(pattern), 1))
    jacobian = abs(lemma.direction[lemma.variable])
    return (term * Term.of(jacobian, gammas=gammas)).subs({lemma.variable: Linear()})


@cache
def _signed_sums(count: int, weight: int) -> np.ndarray:
    """Every vector with `weight` entries +1 or -1, of which the first is +1."""
    signs = np.array([(1, *rest) for rest in product((1, -1), repeat=weight - 1)])
    places = np.array(list(combinations(range(count), weight)))
    sums = np.zeros((len(places), len(signs), count))
    np.put_along_axis(sums, places[:, None, :].repeat(len(signs), 1), signs[None], axis=2)
    return sums.reshape(-1, count)


def _code(term: Term, fixed: Sequence[Linear], arguments: Sequence[Linear]) -> tuple[np.ndarray, int, int]:
    """Echelon rows [rates of the arguments | direction] of the directions that leave `fixed` alone.

    With them come the denominator of the rates and the factor by which the directions are too short.
    """
    rows, stretch = integer_columns([*fixed, *arguments], term.variables)
    unit = np.eye(term.dimension, dtype=int).tolist()
    echelon, denominator, _ = fmpz_mat([row + tail for row, tail in zip(rows, unit)]).rref()
    table = np.array([int(entry) for entry in echelon.entries()], dtype=float).reshape(term.dimension, -1)
    return table[~table[:, : len(fixed)].any(axis=1), len(fixed) :], int(denominator), stretch


def _match(gammas: Sequence[tuple[Linear, int]], rates: np.ndarray, direction: Linear) -> Lemma | None:
    moving = [(gammas[j], rates[j]) for j in np.flatnonzero(rates)]
    rising = tuple(x for (x, power), rate in moving if rate > 0 for _ in range(power))
    falling = tuple(x for (x, power), rate in moving if rate < 0 for _ in range(power))
    below = [x for (x, power), _ in moving for _ in range(-power)]
    if len(rising) < len(falling):
        rising, falling, direction = falling, rising, -direction
    if (len(rising), len(falling), below) == (2, 2, []):
        return Lemma(1, direction, rising, falling)
    if (len(rising), len(falling), below) == (3, 2, [Linear.sum(rising + falling)]):
        return Lemma(2, direction, rising, falling)
    return None


def find(term: Term, fixed: Sequence[Linear] = ()) -> Iterator[Lemma]:
    """The lemmas that apply and leave the forms `fixed` alone, as they do the exponents."""
    gammas = [(x, power) for x, power in term.gammas if x.has(term.variables)]
    if not gammas:
        return
    fixed = [*fixed, *(exponent for _, exponent in term.powers)]
    code, denominator, stretch = _code(term, fixed, [x for x, _ in gammas])
    powers = np.array([power for _, power in gammas])
    for weight in range(1, min(len(code), 5) + 1):
        if comb(len(code), weight) << (weight - 1) > MOST_WORDS:
            return
        sums = _signed_sums(len(code), weight)
        rates = sums @ code[:, : len(gammas)] / denominator
        sizes = np.abs(rates) @ np.abs(powers)
        for i in np.flatnonzero((np.abs(sizes - 4) < 1e-9) | (np.abs(sizes - 6) < 1e-9)):
            if np.isin(rates[i], (-1, 0, 1)).all():
                steps = sums[i] @ code[:, len(gammas) :]
                direction = Linear({z: ratio(int(s) * stretch, denominator) for z, s in zip(term.variables, steps)})
                if lemma := _match(gammas, rates[i], direction):
                    yield lemma


def _unshifted(term: Term, fixed: Sequence[Linear]) -> Iterator[Lemma]:
    """The lemmas that apply to a single variable as it stands."""
    for z in term.variables:
        yield from find(term, [*fixed, *(Linear.symbol(other) for other in term.variables if other != z)])


def reduce(
    term: Term, lemmas: Collection[int] = (1, 2), shifts: bool = True, fixed: Sequence[Linear] = ()
) -> tuple[Term, tuple[Linear, ...], tuple[Lemma, ...]]:
    """Apply the lemmas until none is left. Returns the term, the forms `fixed` in its variables, and the lemmas."""
    applied: list[Lemma] = []
    while lemmas:
        found = find(term, fixed) if shifts else _unshifted(term, fixed)
        lemma = next((x for x in found if x.number in lemmas and not any(map(is_pole, x.pinches))), None)
        if lemma is None:
            break
        term, fixed = apply(term, lemma), [form.without((lemma.variable,)) for form in fixed]
        applied.append(lemma)
    return term, tuple(fixed), tuple(applied)
