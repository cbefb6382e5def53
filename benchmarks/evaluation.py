"""Time and memory of `ambre evaluate`, as a whole process, on the reference values."""

import argparse

from measure import add_selection, figure, label, outcome, print_header, print_row, read_rows, run_ambre, selected


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    add_selection(parser)
    parser.add_argument("--cap", type=float, default=300, help="seconds for one row")
    args = parser.parse_args()
    print_header("Integral", "Group", "rtol", "Result", "Seconds", "MB")
    for row in selected(read_rows("values"), args):
        done = run_ambre(row, args.cap)
        measured = outcome(done, row), figure(done.seconds), figure(done.megabytes)
        print_row(f"`{label(row)}`", row["group"], f"{row['rtol']:.0e}", *measured)


if __name__ == "__main__":
    main()
