from typing import Any

from django.core.management.base import BaseCommand

from ordering.demo.loading import load_demo


class Command(BaseCommand):
    help = "Load the demo restaurant into a database that has no catalogue, ingredient or order."
    requires_migrations_checks = True

    def handle(self, *args: Any, **options: Any) -> None:
        if load_demo():
            self.stdout.write("Loaded the demo restaurant. Its logins work only under `wakdo demo`.")
        else:
            self.stdout.write("Nothing was changed: this database already holds a restaurant's data.")
