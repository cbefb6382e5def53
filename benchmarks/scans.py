"""The cost of a scan over s, against that of one point. Each size runs in a fresh process."""

import argparse
import json
import sys
import time

from measure import family_file, figure, print_header, print_row, run

SIZES = (1, 1000, 10000)


def scan(name, size):
    """Print the seconds of `ambre.scan` from the family's first point to ten times its s, and the points converged."""
    import numpy
    import pandas

    import ambre

    family = ambre.load(family_file(name))
    point = {symbol: float(value) for symbol, value in family.points[0][1].items()}
    points = pandas.DataFrame({**point, "s": point["s"] * numpy.geomspace(1, 10, size).round(6)})
    start = time.perf_counter()
    frame = ambre.scan(family, points)
    print(json.dumps([time.perf_counter() - start, frame[frame["status"] == "converged"]["s"].nunique()]))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families", nargs="*", default=["ladder_massless_2", "vertex_2loop_two_masses"])
    parser.add_argument("--size", type=int, help="run one scan in this process")
    args = parser.parse_args()
    if args.size:
        return scan(args.families[0], args.size)
    print_header("Family", "Points", "Converged", "Process, s", "Scan alone, s", "Scan over one point", "MB")
    for name in args.families:
        runs = [run([sys.executable, __file__, name, "--size", size], 300) for size in SIZES]
        if failed := [done for done in runs if done.code != 0]:
            sys.exit(f"{name}: a scan did not finish\n{failed[0].log}")
        for size, done in zip(SIZES, runs):
            seconds, converged = done.answer()
            figures = done.seconds, seconds, seconds / runs[0].answer()[0], done.megabytes
            print_row(f"`{name}`", size, converged, *map(figure, figures))


if __name__ == "__main__":
    main()
