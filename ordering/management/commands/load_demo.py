from typing import Any

from django.core.management.base import BaseCommand

from ordering.demo.history import load_demo_with_history


class Command(BaseCommand):
    help = "Load the demo restaurant and two weeks of its trade into a database that holds no restaurant yet."
    requires_migrations_checks = True

    def handle(self, *args: Any, **options: Any) -> None:
        if load_demo_with_history():
            self.stdout.write("Loaded the demo restaurant. Its logins work only under `wakdo demo`.")
        else:
            self.stdout.write("Nothing was changed: this database already holds a restaurant's data.")
