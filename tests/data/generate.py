"""Write calibration.json, physical.json and threshold.json: `python tests/data/generate.py`."""

import json
import random
from fractions import Fraction
from pathlib import Path

import known_answers
from mpmath import mpc, mpf

# Per family: its invariants, its masses and the number of calibration cases.
EUCLIDEAN = {
    "bubble_one_mass": ("s", "m", 14),
    "bubble_equal_masses": ("s", "m", 14),
    "bubble_two_masses": ("s", "m M", 14),
    "triangle_two_legs": ("s t", "", 6),
    "triangle_three_legs": ("s s1 s2", "", 12),
    "triangle_on_shell": ("s", "m", 14),
    "triangle_equal_masses": ("s", "m", 10),
    "triangle_exchange": ("s", "M", 10),
    "triangle_two_masses": ("s", "m M", 10),
    "box_massless": ("s t", "", 12),
    "box_one_leg": ("s t s4", "", 12),
    "box_two_legs": ("s t s3 s4", "", 8),
    "box_on_shell": ("s t", "m", 12),
    "box_equal_masses": ("s t", "m", 10),
    "sunrise_one_mass": ("s", "m", 12),
    "sunrise_equal_masses": ("s", "m", 12),
    "vacuum_two_masses": ("", "m M", 10),
    "ladder_three_legs": ("s s1 s2", "", 10),
    "double_box": ("s t", "", 14),
}

# Per family: its masses, and the thresholds in s in terms of them. Each gets a point on either side.
THRESHOLDS = {
    "bubble_one_mass": ("m", lambda m: [m**2]),
    "bubble_equal_masses": ("m", lambda m: [4 * m**2]),
    "bubble_two_masses": ("m M", lambda m, M: [(m - M) ** 2, (m + M) ** 2]),
    "triangle_on_shell": ("m", lambda m: [4 * m**2]),
    "triangle_equal_masses": ("m", lambda m: [4 * m**2]),
    "triangle_exchange": ("M", lambda M: [M**2]),
    "triangle_two_masses": ("m M", lambda m, M: [4 * m**2]),
    "box_on_shell": ("m", lambda m: [4 * m**2]),
    "box_equal_masses": ("m", lambda m: [4 * m**2]),
    "sunrise_one_mass": ("m", lambda m: [m**2]),
    "sunrise_equal_masses": ("m", lambda m: [9 * m**2]),
}
ON_SHELL = ("triangle_on_shell", "box_on_shell")  # their masses are also those of legs, and stay real

# Massless families: the signs of the invariants at each physical point.
SIGNS = {
    "bubble_massless": ["+"],
    "triangle_two_legs": ["++", "+-"],
    "triangle_three_legs": ["+++"],
    "box_massless": ["+-", "-+", "++"],
    "box_one_leg": ["+-+", "--+", "+--", "+++"],
    "box_two_legs": ["+-++", "+---"],
    "ladder_three_legs": ["+++"],
    "double_box": ["+-", "+-", "-+", "++"],
}


def rounded(value):
    return Fraction(f"{float(value):.3g}")


def euclidean_points(rng):
    """The scales of a point span a factor of up to 1e4, and of exactly 1e4 at the first two points."""
    for family, (invariants, masses, count) in EUCLIDEAN.items():
        names = invariants.split() + masses.split()
        for case in range(count):
            span = 4 * (-1) ** case if case < 2 else rng.uniform(-4, 4)
            logs = [span, 0, *(rng.random() * span for _ in names[2:])]
            if case >= 2:
                rng.shuffle(logs)
                logs = [value - span / 3 for value in logs]
            sizes = zip(names, logs)
            yield family, {n: rounded(10 ** (x / 2) if n in masses.split() else -(10**x)) for n, x in sizes}


def physical_points(rng):
    for family, (names, thresholds) in THRESHOLDS.items():
        for near, width in [(False, False), (True, False)] + [(False, True)] * (family not in ON_SHELL):
            masses = {name: rounded(rng.uniform(0.5, 1.2) * (1 + 1.5 * i)) for i, name in enumerate(names.split())}
            for threshold in thresholds(**masses)[-1 if near or width else 0 :]:
                for side in (1,) if width else (-1, 1):
                    s = rounded(threshold * (rng.uniform(1.03, 1.15) if near else rng.uniform(1.3, 5)) ** side)
                    point = {"s": s, **({"t": -rounded(s * rng.uniform(0.1, 0.9))} if "box" in family else {})}
                    damped = {n: complex(m, -rounded(m * rng.uniform(0.005, 0.05))) for n, m in masses.items()}
                    yield family, {**point, **(damped if width else masses)}
    for family, patterns in SIGNS.items():
        names = EUCLIDEAN.get(family, ("s",))[0].split()
        for signs in patterns:
            yield family, {n: int(sign + "1") * rounded(10 ** rng.uniform(-0.5, 1)) for n, sign in zip(names, signs)}


def threshold_points(rng):
    """Points from 1e-2 to 1e-5 away from a threshold, on either side."""
    for family, (names, thresholds) in THRESHOLDS.items():
        for distance, side in [(2, -1), (3, 1), (3, -1), (4, 1), (5, rng.choice([1, -1]))]:
            masses = {name: rounded(rng.uniform(0.4, 2)) for name in names.split()}
            s = thresholds(**masses)[-1] * (1 + Fraction(side, 10**distance))
            yield family, {"s": s, **({"t": -rounded(10 ** rng.uniform(-1, 2))} if "box" in family else {}), **masses}


def case(family, point):
    """A complex mass is stored as [re, im], any other value as an exact fraction."""
    formula = getattr(known_answers, family)
    series = formula(
        **{n: mpc(v) if isinstance(v, complex) else mpf(v.numerator) / v.denominator for n, v in point.items()}
    )
    size = max(map(abs, series.values()))
    parts = {n: [float(x) if abs(x) > 1e-20 * size else 0.0 for x in (c.real, c.imag)] for n, c in series.items()}
    return {
        "family": family,
        "point": {n: [v.real, v.imag] if isinstance(v, complex) else str(v) for n, v in point.items()},
        "coefficients": [{"order": n, "re": re, "im": im} for n, (re, im) in parts.items()],
        "source": formula.__doc__.splitlines()[0],
    }


if __name__ == "__main__":
    for name, points in [
        ("physical", physical_points),
        ("threshold", threshold_points),
        ("calibration", euclidean_points),
    ]:
        rows = [json.dumps(case(family, point)) for family, point in points(random.Random(2007))]
        (Path(__file__).parent / f"{name}.json").write_text("[\n" + ",\n".join(rows) + "\n]\n")
        print(name, len(rows))
