"""The differences between two folders of results: symbols exactly, numbers within their errors."""

from __future__ import annotations

import csv
import io
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import zip_longest
from pathlib import Path
from typing import Any

from ambre.errors import InputError

Row = Mapping[str, Any]

NUMBERS = ("re", "im", "error", "re_digits", "im_digits")
# Keys that may differ between two correct runs: reasons quote errors and times, and digits count rounding noise.
IGNORED = ("reason", "digits", "version")
DIGITS = re.compile(r"[-+\u2212]?\s*\d[\d.]*(e[-+]?\d+)?")


def _value(row: Row) -> tuple[Fraction, ...]:
    return tuple(Fraction(str(row.get(f"{key}_digits") or row.get(key) or 0)) for key in ("re", "im", "error"))


def _shown(row: Row) -> str:
    return f"({row['re']}, {row['im']}) +- {row['error']}"


def _labelled(rows: Sequence[Row]) -> dict[str, Row]:
    """By their symbols; a repeated row, as a scan may hold, keeps a label of its own."""
    labelled: dict[str, Row] = {}
    for row in rows:
        label = ", ".join(f"{k} {v}" for k, v in row.items() if k not in NUMBERS + IGNORED and v not in ("", None))
        while label in labelled:
            label += " again"
        labelled[label] = row
    return labelled


def _rows(old_rows: Sequence[Row], new_rows: Sequence[Row]) -> Iterator[str]:
    """Two numbers agree if |a - b| <= error(a) + error(b)."""
    old, new = _labelled(old_rows), _labelled(new_rows)
    for label in old | new:
        if label not in old or label not in new:
            yield f"{label}: only in the {'first' if label in old else 'second'}"
            continue
        (a, b, error), (c, d, other) = _value(old[label]), _value(new[label])
        if (a - c) ** 2 + (b - d) ** 2 > (error + other) ** 2:
            yield f"{label}: {_shown(old[label])} against {_shown(new[label])}"


def _data(old: Any, new: Any, place: str = "") -> Iterator[str]:
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            if key == "coefficients" and key in old and key in new:
                where = f"{old.get('integral')} at {old.get('point')}"
                yield from (f"{where}, {line}" for line in _rows(old[key], new[key]))
            elif key not in IGNORED and old.get(key) != new.get(key):
                if key == "terms":  # exactly, whatever their symbols are called
                    yield f"{place}terms differ"
                else:
                    yield from _data(old.get(key), new.get(key), f"{place}{key}: ")
    elif isinstance(old, list) and isinstance(new, list):
        for number, (a, b) in enumerate(zip_longest(old, new), 1):
            yield from _data(a, b, f"{place}{number}: ")
    elif old != new:
        yield f"{place}{str(old)[:80]} against {str(new)[:80]}"


def _lines(old: str, new: str) -> Iterator[str]:
    for number, (a, b) in enumerate(zip_longest(old.splitlines(), new.splitlines()), 1):
        if a != b:
            yield f"line {number} differs"
            return


def _wording(text: str) -> str:
    """A rendering without its drawings, numbers and padding."""
    text = DIGITS.sub("0", re.sub(r"<svg\b.*?</svg>", "", text, flags=re.DOTALL))
    return re.sub(r"[ -]+", "", text)


def _texts(name: Path, old: str, new: str) -> Iterator[str]:
    if name.suffix == ".json":
        yield from _data(json.loads(old), json.loads(new))
    elif name.name == "values.csv":
        yield from _rows(*(list(csv.DictReader(io.StringIO(text))) for text in (old, new)))
    elif name.suffix == ".html" or (name.stem == "values" and name.parent.name != "integrals"):
        yield from _lines(_wording(old), _wording(new))  # their numbers are compared where they are stored
    elif name.suffix != ".svg":
        yield from _lines(old, new)


def _files(folder: Path) -> set[Path]:
    if not folder.is_dir():
        raise InputError(f"{folder}: no such folder")
    names = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return {name for name in names if not any(part.startswith(".") for part in name.parts)}


def differences(old: Path, new: Path) -> Iterator[str]:
    """One line for each difference. Hidden files are passed over, and a plot need only exist."""
    first, second = _files(old), _files(new)
    if not first and not second:
        raise InputError(f"{old} and {new} hold no results")
    for name in sorted(first | second):
        if name not in first or name not in second:
            yield f"{name}: only in {old if name in first else new}"
            continue
        try:
            a, b = ((folder / name).read_text("utf-8-sig", "surrogateescape") for folder in (old, new))
            if a != b:
                yield from (f"{name}: {line}" for line in _texts(name, a, b))
        except (OSError, ValueError, KeyError, TypeError, AttributeError, csv.Error) as error:
            yield f"{name}: cannot be read in one of the folders: {error}"
