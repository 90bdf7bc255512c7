"""Times what the first `make run` does before it serves, and audits the history that it leaves."""

import os
import subprocess
import sys
from functools import partial

from benchmarks.databases import scratch_environment
from benchmarks.harness import Report, milliseconds

START_SECONDS = 30


def measure(report: Report) -> None:
    with scratch_environment(os.environ["DATABASE_URL"] or None) as environment:
        seconds = {
            command: milliseconds(partial(_wakdo, command, environment)) / 1000
            for command in ("migrate", "load_demo", "audit")
        }
    for command, taken in seconds.items():
        report.figure(f"wakdo {command}", taken, "s")
    report.figure(
        "Migrating and loading", seconds["migrate"] + seconds["load_demo"], "s", at_most=START_SECONDS
    )


def _wakdo(command: str, environment: dict[str, str]) -> None:
    subprocess.run(
        [sys.executable, "-m", "wakdo", command], env=environment, check=True, stdout=subprocess.PIPE
    )
