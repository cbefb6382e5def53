"""Tiny catalogues for the tests of the workflow."""

import re
import subprocess
import sys

AMBRE = [sys.executable, "-m", "ambre"]

TADPOLE = """\
description: Tadpole
loop_momenta: [k]
propagators: [k^2 - m^2]
"""


def ambre(*arguments, cwd=None, **options):
    return subprocess.run([*AMBRE, *map(str, arguments)], cwd=cwd, capture_output=True, text=True, **options)


def start(folder, config="", **families):
    """The catalogue of `ambre init`, which holds the family `bubble`, with more families."""
    assert ambre("init", folder).returncode == 0
    (folder / "config/config.yaml").write_text(config)
    for name, text in families.items():
        (folder / f"integrals/{name}.yaml").write_text(text)
    return folder


def logs(folder):
    """Those of jobs served from the cache are empty."""
    return [log for log in folder.glob("logs/**/*.log") if log.stat().st_size]


def build(folder, *arguments, **options):
    """Run the workflow, and return the logs of the jobs that ran."""
    before = {log: log.stat().st_mtime_ns for log in logs(folder)}
    done = ambre("run", *arguments, "--cores", 2, cwd=folder, **options)
    assert done.returncode == 0, done.stderr
    ran = [log for log in logs(folder) if before.get(log) != log.stat().st_mtime_ns]
    return {re.sub(r"^families/|\.log$", "", log.relative_to(folder / "logs").as_posix()) for log in ran}


def contents(folder):
    """The bytes of every file, leftovers included."""
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != ".snakemake_timestamp")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}
