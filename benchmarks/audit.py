"""Times `wakdo audit`, as a process of its own, on a long history."""

from benchmarks.commands import command_cost
from benchmarks.harness import Report, milliseconds
from benchmarks.volume import fill_history, report_size
from ordering.models.journal import JournalEntry


def measure(report: Report) -> None:
    report.figure("Writing the history", milliseconds(fill_history) / 1000, "s")
    report_size(report)
    time_audit(report)


def time_audit(report: Report) -> None:
    report.figure("Journal entries", JournalEntry.objects.count())
    cost = command_cost("audit")
    report.figure("wakdo audit, start-up included", cost.seconds, "s", at_most=60)
    report.figure("Its processor time", cost.processor_seconds, "s")
    report.figure("Its peak memory", cost.megabytes, "MB", at_most=300)
