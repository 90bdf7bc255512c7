"""What a file holds before its headings are understood."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple


class Unreadable(NamedTuple):
    """A cell that no column can take, such as `#REF!`."""

    cause: str


class Line(NamedTuple):
    """A row that isn't empty, with the number that a spreadsheet shows beside it."""

    number: int
    cells: Sequence[str | Unreadable]


class Grid(NamedTuple):
    """A workbook's tab, or a text file as one separator cuts it."""

    lines: Iterator[Line]
    tab: str | None = None
    separator: str | None = None
