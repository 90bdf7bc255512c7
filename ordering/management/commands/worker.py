from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from ordering import worker
from wakdo.db.mariadb.silence import limit_silence
from wakdo.serving import stop_on_signal


class Command(BaseCommand):
    help = "Do the background work, such as cancelling orders that were not paid in time, until stopped."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--once", action="store_true", help="do what is waiting, then exit")

    def handle(self, *args: Any, once: bool, **options: Any) -> None:
        if once:
            worker.work_once()
        else:
            limit_silence()
            worker.work_until(stop_on_signal())
