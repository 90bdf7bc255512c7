import sys
from io import StringIO

import pytest
from django.core.management import call_command

from wakdo.progress import track


class Terminal(StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize("stream", [Terminal, StringIO])
def test_long_commands_show_progress_on_a_terminal_alone(db, tmp_path, monkeypatch, stream):
    monkeypatch.setattr(sys, "stderr", shown := stream())
    (tmp_path / "sheet.csv").write_text("name,unit\nSel,g\n")

    call_command("audit", stdout=(printed := StringIO()))
    call_command("backup", tmp_path / "backup.zip", stdout=StringIO())
    call_command("import_sheet", "ingredients", tmp_path / "sheet.csv", stdout=StringIO())

    assert printed.getvalue() == "The books are in order.\n"
    if stream is Terminal:
        assert all(label in shown.getvalue() for label in ("Auditing:", "Copying:", "Comparing:"))
    else:
        assert shown.getvalue() == ""


def test_a_page_s_work_shows_none_even_when_the_server_has_a_terminal(monkeypatch):
    monkeypatch.setattr(sys, "stderr", shown := Terminal())
    assert list(track("ab", "Reading", unit=" rows")) == ["a", "b"]
    assert shown.getvalue() == ""
