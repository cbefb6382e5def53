"""`ambre export`."""

from __future__ import annotations

import argparse
import sys

FORMATS = ("mathematica", "latex", "sympy", "json", "pysecdec", "mbint")


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser("export", help="write a representation for another program, to standard output")
    parser.add_argument("file", metavar="FILE", help="a family file")
    parser.add_argument("--format", required=True, choices=FORMATS)
    parser.add_argument(
        "--integral",
        metavar="NAME",
        help="default: the family with symbolic indices; for pysecdec and mbint, its first integral",
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    import ambre

    sys.stdout.write(ambre.export(ambre.load(args.file), args.format, args.integral))
    return 0
