"""The worker's side. Each printer's queue has a thread, so a dead printer holds up no other.

A job moves by conditional updates, which one worker alone can win, and no transaction is open meanwhile.
Until its first byte leaves, it can be tried again. After that it is sent or in doubt, and is never repeated.
"""

import logging
import socket
import time
from contextlib import suppress
from datetime import timedelta
from threading import Thread

from django.db import connection
from django.db.models import Min, Q
from django.utils import timezone

from ordering.models.printing import UNFINISHED, Document, JobState, Printer, PrintJob, Trouble
from ordering.printing.documents import draw

logger = logging.getLogger(__name__)

SOCKET_SECONDS = 3.0
HANG_UP_SECONDS = 1.0
LONGEST_BACK_OFF_SECONDS = 15
# A worker that has said nothing of its job for this long has died.
LEASE = timedelta(seconds=30)
# A printer that is switched on in the morning must not pour out last night's tickets.
PATIENCE = timedelta(hours=1)
KEPT_FOR = timedelta(days=30)

_threads: dict[int | None, Thread] = {}


def send_print_jobs() -> list[Thread]:
    """Start on each queue whose turn has come, and wait for none."""
    heads = PrintJob.objects.filter(state__in=UNFINISHED).values("printer").annotate(head=Min("pk"))
    due = PrintJob.objects.filter(_is_free(), pk__in=list(heads.values_list("head", flat=True)))
    started = []
    for printer_id in due.values_list("printer", flat=True):
        if printer_id not in _threads or not _threads[printer_id].is_alive():
            thread = _threads[printer_id] = Thread(target=_work, args=[printer_id], name="printer")
            thread.start()
            started.append(thread)
    return started


def send_queue(printer_id: int | None) -> None:
    """The oldest job first, until one has to wait. `None` is for jobs whose printer was deleted."""
    queue = PrintJob.objects.filter(printer=printer_id, state__in=UNFINISHED).order_by("pk")
    while (job := queue.select_related("printer").first()) and _claim(job):
        if job.state == JobState.SENDING:
            _move(job, JobState.IN_DOUBT, Trouble.CUT_OFF)
        elif job.printer is None or not job.printer.is_active:
            _move(job, JobState.DROPPED, Trouble.OUT_OF_USE)
        elif job.created_at + PATIENCE < timezone.now():
            _move(job, JobState.DROPPED, job.trouble)
        else:
            _send(job, job.printer)


def forget_old_print_jobs() -> None:
    """A receipt's jobs stay: they tell that the next copy is a duplicate."""
    old = PrintJob.objects.filter(created_at__lt=timezone.now() - KEPT_FOR)
    old.exclude(document=Document.RECEIPT).delete()


def _work(printer_id: int | None) -> None:
    try:
        send_queue(printer_id)
    except Exception:
        logger.exception("Printing failed, and will be tried again.")
    finally:
        connection.close()


def _is_free() -> Q:
    return Q(held_until=None) | Q(held_until__lte=timezone.now())


def _claim(job: PrintJob) -> bool:
    as_read = PrintJob.objects.filter(_is_free(), pk=job.pk, state=job.state, attempts=job.attempts)
    job.attempts += 1
    return bool(as_read.update(attempts=job.attempts, held_until=timezone.now() + LEASE))


def _move(job: PrintJob, state: JobState, trouble: str = "", *, hold: timedelta = LEASE) -> bool:
    """False if the job has been withdrawn, or claimed by another worker, since this one claimed it."""
    as_claimed = PrintJob.objects.filter(pk=job.pk, state=job.state, attempts=job.attempts)
    job.state = state
    return bool(as_claimed.update(state=state, trouble=trouble, held_until=timezone.now() + hold))


def _send(job: PrintJob, printer: Printer) -> None:
    from ordering.printing.commands import encode  # python-escpos takes a second to load

    try:
        commands = encode(draw(job, printer))
    except Exception:  # one bad job must not keep all those behind it waiting
        logger.exception("Print job %s could not be drawn.", job.pk)
        _move(job, JobState.DROPPED, Trouble.UNDRAWABLE)
        return
    try:
        link = socket.create_connection((printer.host, printer.port), SOCKET_SECONDS)
    except OSError as error:
        _back_off(job, printer, _diagnose(error))
        return
    with link:
        if not _move(job, JobState.SENDING):
            return
        try:
            link.sendall(commands)
            _hang_up(link)
        except OSError:
            _move(job, JobState.IN_DOUBT, Trouble.CUT_OFF)
        else:
            _move(job, JobState.SENT)


def _hang_up(link: socket.socket) -> None:
    """Closing on unread status bytes would reset the connection. Not every printer hangs up in its turn."""
    link.shutdown(socket.SHUT_WR)
    link.settimeout(HANG_UP_SECONDS)
    deadline = time.monotonic() + HANG_UP_SECONDS
    with suppress(TimeoutError):
        while link.recv(1024) and time.monotonic() < deadline:
            pass


def _diagnose(error: OSError) -> Trouble:
    if isinstance(error, socket.gaierror):
        return Trouble.UNKNOWN_HOST
    return Trouble.REFUSED if isinstance(error, ConnectionRefusedError) else Trouble.SILENT


def _back_off(job: PrintJob, printer: Printer, trouble: Trouble) -> None:
    seconds = min(2 ** (job.attempts - 1), LONGEST_BACK_OFF_SECONDS)
    _move(job, JobState.WAITING, trouble, hold=timedelta(seconds=seconds))
    behind = printer.jobs.filter(state=JobState.WAITING).exclude(trouble=trouble)
    behind.update(trouble=trouble)
