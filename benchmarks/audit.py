"""Times `wakdo audit`, as a process of its own, on a long history."""

import subprocess
import sys
import time

from benchmarks.harness import Report, milliseconds
from benchmarks.volume import fill_history, report_size
from ordering.models.journal import JournalEntry


def measure(report: Report) -> None:
    report.figure("Writing the history", milliseconds(fill_history) / 1000, "s")
    report_size(report)
    time_audit(report)


def time_audit(report: Report) -> None:
    report.figure("Journal entries", JournalEntry.objects.count())
    seconds, megabytes = _audit()
    report.figure("wakdo audit, start-up included", seconds, "s", at_most=60)
    report.figure("Its peak memory", megabytes, "MB", at_most=300)


def _audit() -> tuple[float, float]:
    """Seconds and peak megabytes. A child's peak starts from its parent's, so a small one stands between."""
    launcher = (
        "import resource, subprocess, sys; "
        "subprocess.run([sys.executable, '-m', 'wakdo', 'audit'], check=True, stdout=sys.stderr); "
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    start = time.perf_counter()
    kilobytes = int(subprocess.check_output([sys.executable, "-c", launcher]))
    return time.perf_counter() - start, kilobytes / 1024
