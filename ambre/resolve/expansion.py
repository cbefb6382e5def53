"""Integrals on straight contours that can be expanded in eps under the integral sign."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ambre.algebra.term import Term

Powers = tuple[int, ...]


@dataclass(frozen=True)
class Resolved:
    """A term whose integrand has no pole on its contours Re z = contour when eps and the regulators are small.

    Besides eps it may hold auxiliary symbols: %w1, %w2, ... from residues at multiple poles, and DELTA. Of each
    the constant term of the Laurent series is meant, taken in the order of `symbols`, which ends with eps.

    `regular` is the term without its poles and zeros in these symbols. The coefficient of eps^order is
    sum(weight * [Taylor coefficient of regular with these powers of `symbols`]) over the entries of `weights`.
    The entries with delta_power < 0 give instead the poles in DELTA, which must cancel in the sum of all terms.
    """

    term: Term  # its coefficient holds invariants only
    contour: tuple[Fraction, ...]
    symbols: tuple[str, ...]
    regular: Term
    weights: tuple[tuple[int, int, Powers, Fraction], ...]  # order, delta_power, powers, weight


@dataclass(frozen=True)
class Expansion:
    """The resolved terms of an integral that contribute through eps^order."""

    family: str
    integral: str | None
    order: int
    terms: tuple[Resolved, ...]

    @property
    def dimensions(self) -> dict[int, int]:
        """The highest number of integrations that remains at each order in eps."""
        highest: dict[int, int] = {}
        for resolved in self.terms:
            for order, *_ in resolved.weights:
                highest[order] = max(highest.get(order, 0), resolved.term.dimension)
        return dict(sorted(highest.items()))

    def exact_coefficients(self) -> dict[int, Any]:
        """The coefficient of each order at which no integration remains, in SymPy."""
        from ambre.resolve.symbolic import exact_coefficients

        return exact_coefficients(self)

    def to_sympy(self) -> Any:
        from ambre.resolve.symbolic import to_sympy

        return to_sympy(self)

    def to_pandas(self) -> Any:
        """One row per order."""
        import pandas

        exact = self.exact_coefficients()
        rows = [(order, dimension, exact.get(order)) for order, dimension in self.dimensions.items()]
        return pandas.DataFrame(rows, columns=["order", "dimension", "exact"])

    def _repr_latex_(self) -> str:
        import sympy

        return f"$${sympy.latex(self.to_sympy())}$$"
