"""Derive and verify every two-loop graph of two_loop_graphs.py. Exit status 1 if one fails or disagrees."""

import argparse
import json
import multiprocessing
import sys
import time
from collections import Counter

from measure import print_header, print_row
from two_loop_graphs import families

import ambre
from ambre.verification.verify import verify

COLUMNS = ("families", "derived", "verified", "scaleless", "not verified", "disagrees")


def examine(name, content, budget, pipe):
    """Send the dimension, and then the verdict."""
    family = ambre.load(content, name)
    pipe.send({"dimension": ambre.derive(family).dimension})
    pipe.send(verify(family, budget=budget).to_dict())


def examined(name, content, budget):
    """The same in a process of its own, so that a crash or an overrun costs one family only."""
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.Process(target=examine, args=(name, content, budget, theirs))
    process.start()
    theirs.close()
    record = {"family": name}
    try:
        while "status" not in record and ours.poll(30 + 2 * budget):
            record |= ours.recv()
    except EOFError:
        record["crashed"] = True
    process.kill()
    process.join()
    return {"status": "not verified", "reason": "no verdict in time", **record}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only these families, such as g17_massive")
    parser.add_argument("--budget", type=float, default=10, help="seconds to verify one representation")
    parser.add_argument("--show", action="store_true", help="print the family files instead")
    args = parser.parse_args()
    counts, faults = {}, 0
    for name, content in families().items():
        if name not in (args.names or [name]):
            continue
        if args.show:
            print(f"# {name}\n{json.dumps(content)}")
            continue
        start, record = time.perf_counter(), examined(name, content, args.budget)
        print(json.dumps({**record, "seconds": round(time.perf_counter() - start, 1)}), file=sys.stderr, flush=True)
        faults += "dimension" not in record or "crashed" in record or record["status"] == "disagrees"
        status = "scaleless" if record.get("against") == "power counting" else record["status"]
        group = f"{len(content['graph']['legs'])} legs, {name.split('_')[1]}"
        counts.setdefault(group, Counter()).update({"families": 1, "derived": "dimension" in record, status: 1})
    if counts:
        print_header("Graphs", *(column.capitalize() for column in COLUMNS))
        for group, count in [*counts.items(), ("All", sum(counts.values(), Counter()))]:
            print_row(group, *(int(count[column]) for column in COLUMNS))
    return int(faults > 0)


if __name__ == "__main__":
    import scipy.optimize  # noqa: F401  (loaded once here, and not in each process)

    sys.exit(main())
