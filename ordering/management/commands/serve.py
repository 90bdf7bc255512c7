from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import connection

from wakdo.serving import serve


class Command(BaseCommand):
    help = "Run the web server and the worker, until stopped."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--bind", default="127.0.0.1:8000", metavar="HOST:PORT")

    def handle(self, *args: Any, bind: str, **options: Any) -> None:
        connection.close()
        self.stdout.write(f"Wakdo is at http://{bind}/ (Ctrl-C stops it)")
        self.stdout.flush()
        if not serve(bind):
            raise CommandError("The web server or the worker has stopped; its message is above.")
