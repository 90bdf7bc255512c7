"""Every string has its French, and the compiled catalogue is the one in the repository."""

import gettext
import os
import re
import shutil
import subprocess
import sys

import polib
import pytest
from django.conf import settings

CATALOGUE = settings.LOCALE_PATHS[0] / "fr" / "LC_MESSAGES" / "django.po"
SOURCES = ["wakdo", "rbac", "catalogue", "stock", "ordering", "templates"]


def keys(entries):
    return {(entry.msgctxt, entry.msgid) for entry in entries}


def test_every_string_in_the_code_is_translated(tmp_path):
    if not shutil.which("xgettext") and not os.environ.get("CI"):
        pytest.skip("Finding the strings needs GNU gettext (`apt install gettext`).")
    for folder in SOURCES:
        left_out = shutil.ignore_patterns("locale", "migrations", "__pycache__")
        shutil.copytree(settings.ASSETS_DIR / folder, tmp_path / folder, ignore=left_out)
    (tmp_path / "locale").mkdir()
    environment = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    command = [sys.executable, "-m", "django", "makemessages", "--locale", "fr"]
    subprocess.run(command, cwd=tmp_path, env=environment, check=True)

    in_the_code = keys(polib.pofile(tmp_path / "locale" / "fr" / "LC_MESSAGES" / "django.po"))

    assert in_the_code == keys(polib.pofile(CATALOGUE).translated_entries())


def test_translations_keep_their_placeholders():
    def placeholders(text):
        return set(re.findall(r"%\((\w+)\)", text))

    for entry in polib.pofile(CATALOGUE):
        french = entry.msgstr_plural[1] if entry.msgid_plural else entry.msgstr
        assert placeholders(french) == placeholders(entry.msgid_plural or entry.msgid), entry.msgid


def test_the_compiled_catalogue_is_up_to_date():
    with CATALOGUE.with_suffix(".mo").open("rb") as file:
        compiled = gettext.GNUTranslations(file)

    for entry in polib.pofile(CATALOGUE):
        key = f"{entry.msgctxt}\x04{entry.msgid}" if entry.msgctxt else entry.msgid
        if entry.msgid_plural:
            assert compiled.ngettext(key, entry.msgid_plural, 2) == entry.msgstr_plural[1]
        else:
            assert compiled.gettext(key) == entry.msgstr
