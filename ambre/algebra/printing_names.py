"""What all printers share: distinct, valid spellings of the symbols, and explicit phases."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ambre.algebra.linear import Linear, natural
from ambre.algebra.term import EPS, EXP_EULER, PI, E, Term

CONSTANTS = (PI, E, EXP_EULER)


@dataclass(frozen=True)
class Names:
    """The spelling of each symbol, by its role: an invariant called z1 is not the integration variable z1."""

    forms: dict[str, str]  # in exponents and Gamma arguments
    polys: dict[str, str]  # in scales and coefficients

    @property
    def changed(self) -> list[tuple[str, str]]:
        """The user's names that are spelt differently, with their spelling."""
        pairs = dict.fromkeys([*self.polys.items(), *self.forms.items()])
        return [(old, new) for old, new in pairs if old != new and not old.startswith("%")]


def romanised(name: str) -> str:
    """The name in ASCII letters, digits and underscores; Greek letters are spelt out."""
    text = ""
    for letter in unicodedata.normalize("NFKD", name):
        words = unicodedata.name(letter, "").replace("LAMDA", "LAMBDA").split()
        if letter.isascii():
            text += letter if letter.isalnum() or letter == "_" else ""
        elif words[:1] == ["GREEK"]:
            text += words[-1].capitalize() if letter.isupper() else words[-1].lower()
    return text if text[:1].isalpha() else "v" + text


def spell(terms: Iterable[Term], valid: Callable[[str], str] = str, extra: Iterable[str] = ()) -> Names:
    """Names that `valid` accepts. Of two that clash, ours (eps, z1, n1) stays, and the user's gains an x."""
    variables: set[str] = set()
    parameters: set[str] = set()
    invariants = set(extra)
    for term in terms:
        variables.update(term.variables)
        parameters.update(term.parameters)
        invariants.update(term.coefficient.symbols, *(scale.symbols for scale, _ in term.powers))
    invariants.difference_update(CONSTANTS)
    ours = variables | {name for name in parameters if re.fullmatch(r"n\d+", name)}
    users = (parameters - ours) | (invariants - {EPS})
    taken = {valid(EPS)}

    def claim(names: Iterable[str]) -> dict[str, str]:
        spelt = {EPS: valid(EPS)}
        for name in sorted(set(names) - {EPS}, key=lambda n: (n.startswith("%"), valid(n) != n, natural(n))):
            base = name.lstrip("%")
            while valid(base) in taken:
                base += "x"
            spelt[name] = valid(base)
            taken.add(valid(base))
        return spelt

    first, second = claim(ours), claim(users)
    return Names({**second, **first}, {name: second[name] for name in sorted(invariants)})


def split_phase(term: Term) -> tuple[Linear, Term]:
    """x and the rest of term = exp(-i pi x) * rest, where no scale of the rest is negative for all real symbols."""
    negative = [
        scale
        for scale, _ in term.powers
        if scale and all(c < 0 and all(p % 2 == 0 or s in CONSTANTS for s, p in m) for m, c in scale.terms)
    ]
    if not negative:
        return Linear(), term
    phase = Linear.sum(exponent for scale, exponent in term.powers if scale in negative)
    powers = [(-scale if scale in negative else scale, exponent) for scale, exponent in term.powers]
    whole = phase.constant // 1
    return phase - whole, Term.of(term.coefficient * (-1 if whole % 2 else 1), powers, term.gammas, term.variables)
