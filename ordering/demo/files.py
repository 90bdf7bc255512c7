"""The demo's tables and pictures on disk."""

import tomllib
from typing import Any

from django.conf import settings
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

FOLDER = settings.ASSETS_DIR / "fixtures" / "demo"


def read_table(name: str) -> dict[str, Any]:
    return tomllib.loads((FOLDER / f"{name}.toml").read_text(encoding="utf-8"))


def store_picture(name: str) -> str:
    """Copy a picture among the uploads, where a manager can replace it, and return its path there."""
    picture = ContentFile((FOLDER / "pictures" / f"{name}.svg").read_bytes())
    return default_storage.save(f"pictures/{name}.svg", picture)
