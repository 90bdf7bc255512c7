"""Sheets written on the spot, and short ways to import them."""

import io

import pytest
from openpyxl import Workbook

from rbac.actors import SYSTEM
from stock.sheets.kinds import KINDS
from stock.sheets.services import export_sheet, import_sheet
from stock.sheets.writing import write_sheet
from wakdo.errors import Invalid


def workbook(*tabs, formats=None):
    book = Workbook()
    for position, rows in enumerate(tabs):
        tab = book.create_sheet(f"Tab {position + 1}", position)
        for row in rows:
            tab.append(row)
        for cell, number_format in (formats or {}).items():
            tab[cell].number_format = number_format
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def load(kind, content, *, by=SYSTEM, **options):
    content = content.encode() if isinstance(content, str) else content
    return import_sheet(kind=KINDS[kind], content=content, by=by, **options)


def exported(kind, file_format="csv"):
    return write_sheet(export_sheet(kind=KINDS[kind], by=SYSTEM), file_format)


def refusal(kind, content):
    """Each fault, or else the refusal of the whole file."""
    with pytest.raises(Invalid) as refused:
        load(kind, content)
    return [problem.message for problem in refused.value.problems] or [refused.value.message]


def assert_faults(kind, content, expected):
    """`expected` lists a row, a column and some words of the cause."""
    messages = refusal(kind, content)
    assert len(messages) == len(expected), messages
    for message, (row, column, words) in zip(messages, expected, strict=True):
        assert message.startswith(f"Row {row}, column “{column}”: ")
        assert words in message
