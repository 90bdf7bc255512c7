"""The `wakdo` command: Django's management commands, wherever the package is installed."""

import os
import sys

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "wakdo.settings")
    try:
        # Read now: left to Django, a bad setting would surface as "Unknown command".
        settings.INSTALLED_APPS  # noqa: B018
        execute_from_command_line(["wakdo", *sys.argv[1:]])
    except ImproperlyConfigured as error:
        sys.exit(f"wakdo: {error}")
