"""Apply the lemmas to a fixed point. One lemma may block several others, so their order is searched too."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from ambre.algebra.linear import Linear
from ambre.algebra.term import Term, is_pole
from ambre.lemmas.barnes import Lemma, apply, find

ORDERS = 8  # that are tried for a final result


@dataclass(frozen=True)
class Reduction:
    term: Term
    fixed: tuple[Linear, ...]  # in the variables that remain
    applied: tuple[Lemma, ...] = ()


def _allowed(state: Reduction, lemmas: Sequence[int], shifts: bool) -> Iterator[Lemma]:
    """Without shifts, a lemma applies to a single variable as it stands."""
    variables = state.term.variables
    for held in [[]] if shifts else [[Linear.symbol(y) for y in variables if y != z] for z in variables]:
        for lemma in find(state.term, [*state.fixed, *held]) if lemmas else ():
            if lemma.number in lemmas and not any(map(is_pole, lemma.pinches)):
                yield lemma


def _one_order(state: Reduction, lemmas: Sequence[int], shifts: bool, seed: int) -> Reduction:
    """Seed 0 takes the first lemma that is found, 1 the one on the earliest variables, and the others any."""
    rng = random.Random(seed)
    while found := list(islice(_allowed(state, lemmas, shifts), 10 if seed else 1)):
        latest = [max(map(state.term.variables.index, lemma.direction.coefficients)) for lemma in found]
        lemma = found[latest.index(min(latest))] if seed < 2 else rng.choice(found)
        fixed = tuple(form.without((lemma.variable,)) for form in state.fixed)
        state = Reduction(apply(state.term, lemma), fixed, (*state.applied, lemma))
    return state


@lru_cache(maxsize=256)
def reduce(
    term: Term,
    lemmas: tuple[int, ...] = (1, 2),
    shifts: bool = True,
    fixed: tuple[Linear, ...] = (),
    orders: int = ORDERS,
    enough: int = 0,
) -> Reduction:
    """The lowest dimension that these orders reach, or `enough`. The forms `fixed` are left alone, as exponents are."""
    best = _one_order(Reduction(term, fixed), lemmas, shifts, 0)
    for seed in range(1, orders if best.applied else 0):
        if best.term.dimension <= enough:
            break
        other = _one_order(Reduction(term, fixed), lemmas, shifts, seed)
        best = other if other.term.dimension < best.term.dimension else best
    return best
