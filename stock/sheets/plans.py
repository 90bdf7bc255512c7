"""A table set against the database: what would change, and what is wrong."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

from django.utils.translation import gettext
from django_stubs_ext import StrOrPromise

from rbac.actors import Actor
from rbac.models import ChangeKind
from rbac.permissions import Perm
from stock.sheets.columns import Column
from stock.sheets.tables import Fault, Row, Table
from stock.sheets.writing import Rows
from wakdo.progress import track


class Difference(NamedTuple):
    column: Column
    before: Any
    after: Any

    @property
    def shown_before(self) -> str:
        return self.column.show(self.before)

    @property
    def shown_after(self) -> str:
        return self.column.show(self.after)


@dataclass
class Edit:
    """What one row does to `subject`, a model instance that is unsaved if the row creates it."""

    row: int
    kind: ChangeKind
    name: str
    subject: Any
    differences: Sequence[Difference] = ()
    remark: str = ""

    @property
    def is_new(self) -> bool:
        return self.kind == ChangeKind.CREATED

    @property
    def details(self) -> list[str]:
        return [
            f"{change.column.title}: {'' if self.is_new else f'{change.shown_before} → '}{change.shown_after}"
            for change in self.differences
        ]


class Plan(ABC):
    """Each kind of sheet is a subclass. Making one reads the database, and writes nothing."""

    code: ClassVar[str]
    title: ClassVar[StrOrPromise]
    advice: ClassVar[StrOrPromise]
    columns: ClassVar[Sequence[Column]]
    keys: ClassVar[Sequence[Column]]
    import_requires: ClassVar[Perm]
    export_requires: ClassVar[Sequence[Perm]]

    def __init__(self, table: Table, *, marker: int) -> None:
        """`marker` is where the ledger stood when the file was first read."""
        self.table, self.marker = table, marker
        self.edits: list[Edit] = []
        self.faults = list(table.faults)
        self.notices: list[str] = []
        if table.ignored:
            notice = gettext("These columns are not imported: %(names)s.")
            self.notices.append(notice % {"names": ", ".join(table.ignored)})
        self.also_requires: set[Perm] = set()
        self._first_rows: dict[Hashable, int] = {}
        self.load()
        for row in track(table.rows, "Comparing", unit=" rows"):
            if row.faulty.isdisjoint(self.keys):
                self.consider(row)
        self.faults.sort(key=lambda fault: fault.row)

    @classmethod
    @abstractmethod
    def export(cls) -> Rows: ...

    @classmethod
    @abstractmethod
    def lock(cls) -> None:
        """Hold what the plan will read, until the transaction ends."""

    @abstractmethod
    def load(self) -> None: ...

    @abstractmethod
    def consider(self, row: Row) -> None:
        """Add the row's edit, or its faults."""

    @abstractmethod
    def apply(self, by: Actor) -> None: ...

    @property
    def totals(self) -> dict[str, int]:
        totals = {"created": 0, "changed": 0, "deleted": 0}
        for edit in self.edits:
            totals[edit.kind.value] += 1
        return {**totals, "unchanged": len(self.table.rows) - len({edit.row for edit in self.edits})}

    @property
    def summary(self) -> str:
        words = gettext(
            "New: %(created)s. Changed: %(changed)s. Deleted: %(deleted)s. Unchanged: %(unchanged)s."
        )
        return words % self.totals

    def digest(self) -> str:
        """Equal for two plans that make the same changes."""
        return hashlib.sha256(repr([self.code, *map(self.effect, self.edits)]).encode()).hexdigest()

    def effect(self, edit: Edit) -> object:
        changes = [(change.column.english, change.before, change.after) for change in edit.differences]
        return edit.row, edit.kind.value, edit.name, changes

    def fault(self, row: Row, column: Column, cause: str) -> None:
        heading = self.table.headings.get(column, column.heading)
        self.faults.append(Fault(row.number, heading, cause))

    def is_repeat(self, row: Row, identity: Hashable) -> bool:
        first = self._first_rows.setdefault(identity, row.number)
        if first != row.number:
            self.fault(
                row, self.keys[0], gettext("It repeats row %(row)s. Keep one of the two.") % {"row": first}
            )
        return first != row.number

    def require_for_new(self, row: Row, columns: Iterable[Column]) -> None:
        for column in columns:
            if column not in row.values and column not in row.faulty:
                self.fault(row, column, gettext("This row is new, so it needs a value in this column."))

    def create(self, row: Row, name: str, subject: Any) -> None:
        given = [column for column in self.columns if column.field and row.values.get(column) is not None]
        differences = [Difference(column, None, row.values[column]) for column in given]
        self.edits.append(Edit(row.number, ChangeKind.CREATED, name, subject, differences))

    def update(self, row: Row, name: str, subject: Any, stored: Mapping[Column, Any]) -> None:
        differences = [
            Difference(column, before, row.values[column])
            for column, before in stored.items()
            if column in row.values and not column.content.same(before, row.values[column])
        ]
        if differences:
            self.edits.append(Edit(row.number, ChangeKind.CHANGED, name, subject, differences))
