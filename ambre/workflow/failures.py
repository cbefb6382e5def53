"""The jobs of this run that failed, read from their logs."""

from __future__ import annotations

import sys
from pathlib import Path

LOGS = Path("logs")
STARTED = LOGS / ".started"  # its time is the file system's, as are those of logs written on other machines
BEGUN, DONE = "begun", "done"
BAD_INPUT = "bad input: "

bad_input: list[Path] = []  # the logs that report it, for the exit status of `ambre run`


def start() -> None:
    LOGS.mkdir(exist_ok=True)
    STARTED.touch()


def last_lines() -> dict[Path, str]:
    """The last line of each log since the start that does not end in DONE. A job served from the cache has none."""
    since = STARTED.stat().st_mtime_ns
    logs = sorted(path for path in LOGS.rglob("*.log") if path.stat().st_mtime_ns >= since)
    ends = {path: path.read_text("utf-8", "replace").rstrip().rpartition("\n")[2] for path in logs}
    return {path: "killed" if line == BEGUN else line for path, line in ends.items() if line not in ("", DONE)}


def print_summary() -> None:
    seen = set()
    for log, line in last_lines().items():
        if line.startswith(BAD_INPUT):
            bad_input.append(log)
        if (log.parent, line) not in seen:
            seen.add((log.parent, line))
            name = log.stem if log.parent == LOGS else log.parent.name
            print(f"{name} failed: {line} (see {log})", file=sys.stderr)
