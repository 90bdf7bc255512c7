"""Every string has its French, and the compiled catalogue is the one in the repository."""

import gettext
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import django
import polib
import pytest
import unfold
from django.conf import settings

FRENCH = Path("fr", "LC_MESSAGES", "django.po")
OURS, UNFOLDS = CATALOGUES = [folder / FRENCH for folder in settings.LOCALE_PATHS]
SOURCES = ["wakdo", "rbac", "catalogue", "stock", "ordering", "templates"]
each_catalogue = pytest.mark.parametrize("catalogue", CATALOGUES, ids=["wakdo", "unfold"])


def keys(entries):
    return {(entry.msgctxt, entry.msgid) for entry in entries}


def strings_in(folders, scratch, *, left_out):
    if not shutil.which("xgettext") and not os.environ.get("CI"):
        pytest.skip("Finding the strings needs GNU gettext (`apt install gettext`).")
    for folder in folders:
        ignored = shutil.ignore_patterns("*locale", "__pycache__", *left_out)
        shutil.copytree(folder, scratch / folder.name, ignore=ignored)
    (scratch / "locale").mkdir()
    environment = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    command = [sys.executable, "-m", "django", "makemessages", "--locale", "fr"]
    subprocess.run(command, cwd=scratch, env=environment, check=True)
    return keys(polib.pofile(scratch / "locale" / FRENCH))


def test_every_string_in_the_code_is_translated(tmp_path):
    in_the_code = strings_in(
        [settings.ASSETS_DIR / name for name in SOURCES], tmp_path, left_out=["migrations"]
    )

    assert in_the_code == keys(polib.pofile(OURS).translated_entries())


def test_every_string_of_unfold_is_translated_here_or_by_django(tmp_path):
    theme, framework = Path(unfold.__file__).parent, Path(django.__file__).parent
    in_unfold = strings_in([theme, theme / "contrib" / "filters"], tmp_path, left_out=["contrib", "static"])
    by_django = {
        key
        for part in ("conf", "contrib/admin", "contrib/auth")
        for key in keys(polib.mofile(str(framework / part / "locale" / FRENCH.with_suffix(".mo"))))
    }

    assert in_unfold - by_django == keys(polib.pofile(UNFOLDS).translated_entries())


@each_catalogue
def test_translations_keep_their_placeholders(catalogue):
    def placeholders(text):
        return set(re.findall(r"%\((\w+)\)", text))

    for entry in polib.pofile(catalogue):
        french = entry.msgstr_plural[1] if entry.msgid_plural else entry.msgstr
        assert placeholders(french) == placeholders(entry.msgid_plural or entry.msgid), entry.msgid


@each_catalogue
def test_the_compiled_catalogue_is_up_to_date(catalogue):
    with catalogue.with_suffix(".mo").open("rb") as file:
        compiled = gettext.GNUTranslations(file)

    for entry in polib.pofile(catalogue):
        key = f"{entry.msgctxt}\x04{entry.msgid}" if entry.msgctxt else entry.msgid
        if entry.msgid_plural:
            assert compiled.ngettext(key, entry.msgid_plural, 2) == entry.msgstr_plural[1]
        else:
            assert compiled.gettext(key) == entry.msgstr
