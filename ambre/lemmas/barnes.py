"""Barnes' first and second lemma, along any direction in the space of the integration variables.

A lemma applies along a direction v that leaves every exponent fixed and moves only the Gamma functions of its
pattern, each by +1 or -1. The rates at which the arguments move form a linear code; a pattern is one of its words of
weight four or six. In echelon form such a word is a signed sum of a few rows.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from math import comb

import numpy as np

from ambre.algebra.linear import Linear, magnitude
from ambre.algebra.matrix import float_matrix
from ambre.algebra.term import Term

MOST_WORDS = 40_000  # of one weight
TINY = 1e-9


@dataclass(frozen=True)
class Lemma:
    number: int  # 1 or 2
    direction: Linear  # the step in each variable
    rising: tuple[Linear, ...]  # the arguments a + t in the numerator
    falling: tuple[Linear, ...]  # the arguments c - t

    @property
    def variable(self) -> str:
        """The variable that the lemma removes: one with the smallest step, which keeps the forms integer."""
        return min(reversed(list(self.direction.coefficients)), key=lambda z: magnitude(self.direction[z]))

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
    jacobian = magnitude(lemma.direction[lemma.variable])
    return (term * Term.of(jacobian, gammas=gammas)).subs({lemma.variable: Linear()})


@cache
def _signed_sums(count: int, weight: int) -> np.ndarray:
    """Every vector with `weight` entries +1 or -1, of which the first is +1."""
    signs = np.array([(1, *rest) for rest in product((1, -1), repeat=weight - 1)])
    places = np.array(list(combinations(range(count), weight)))
    sums = np.zeros((len(places), len(signs), count))
    np.put_along_axis(sums, places[:, None, :].repeat(len(signs), 1), signs[None], axis=2)
    return sums.reshape(-1, count)


def _code(variables: Sequence[str], fixed: Sequence[Linear], arguments: Sequence[Linear]) -> np.ndarray:
    """Echelon rows [rates of the arguments | direction] of the directions that leave `fixed` alone."""
    table = np.hstack([float_matrix([*fixed, *arguments], variables).T, np.eye(len(variables))])
    rows = []
    for i, row in enumerate(table):
        pivot = (np.abs(row) > TINY).argmax()
        row = row / row[pivot]
        others = np.flatnonzero(table[:, pivot])
        table[others] -= table[others, pivot, None] * row
        table[i] = row
        rows += [i] * int(pivot >= len(fixed))
    return table[rows, len(fixed) :]


def _is_lemma(term: Term, fixed: Sequence[Linear], lemma: Lemma) -> bool:
    """The search is in floating point, so what it finds is confirmed exactly."""
    steps = lemma.direction.coefficients.items()
    wanted = {**dict.fromkeys(lemma.rising, 1), **dict.fromkeys(lemma.falling, -1)}
    if lemma.number == 2:
        wanted[Linear.sum(lemma.rising + lemma.falling)] = 1
    return all(sum(x[z] * step for z, step in steps) == 0 for x in fixed) and all(
        sum(x[z] * step for z, step in steps) == wanted.get(x, 0) for x, _ in term.gammas
    )


def _match(gammas: Sequence[tuple[Linear, int]], rates: np.ndarray) -> Lemma | None:
    """The lemma whose pattern these rates form. In place of its direction it holds the sign of that."""
    direction = Linear.of(1)
    moving = [(gammas[j], rates[j]) for j in np.flatnonzero(rates).tolist()]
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
    gammas.sort(key=lambda item: [(z, c) for z, c in item[0].key[0] if z in term.variables])
    fixed = [*fixed, *(exponent for _, exponent in term.powers)]
    code, powers = _code(term.variables, fixed, [x for x, _ in gammas]), np.array([power for _, power in gammas])
    for weight in range(1, min(len(code), 5) + 1):
        if comb(len(code), weight) << (weight - 1) > MOST_WORDS:
            return
        sums = _signed_sums(len(code), weight)
        rates = sums @ code[:, : len(gammas)]
        sizes = np.abs(rates) @ np.abs(powers)
        below = np.abs(rates) @ (powers < 0)
        is_pattern = (np.abs(sizes - 4 - 2 * below) < TINY) & (np.abs(rates @ powers) < TINY) & (below < 1 + TINY)
        for i in np.flatnonzero(is_pattern):
            moved = np.rint(rates[i])
            if np.abs(rates[i] - moved).max() < TINY and (lemma := _match(gammas, moved)):
                steps = sums[i] @ code[:, len(gammas) :] * lemma.direction.constant
                direction = {z: Fraction(x).limit_denominator(1000) for z, x in zip(term.variables, steps) if x}
                if _is_lemma(term, fixed, lemma := replace(lemma, direction=Linear(direction))):
                    yield lemma
