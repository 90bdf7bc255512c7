"""A cart is what someone asks for, as plain values. It holds no price, and nothing in it is trusted."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any, Self


@dataclass(frozen=True)
class Selection:
    slot_id: int
    product_id: int


@dataclass(frozen=True)
class Modifier:
    ingredient_id: int
    action: str


@dataclass(frozen=True, kw_only=True)
class Line:
    """One product or one menu."""

    product_id: int | None = None
    menu_id: int | None = None
    quantity: int = 1
    format: str = "normal"
    selections: tuple[Selection, ...] = ()
    modifiers: tuple[Modifier, ...] = ()
    note: str = ""

    def as_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        parts: dict[str, Any] = {
            "selections": tuple(Selection(**selection) for selection in data.get("selections", ())),
            "modifiers": tuple(Modifier(**modifier) for modifier in data.get("modifiers", ())),
        }
        return cls(**{**data, **parts})


@dataclass(frozen=True, kw_only=True)
class Cart:
    service_mode: str
    lines: tuple[Line, ...] = ()
    table: str = ""

    def as_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        return cls(**{**data, "lines": tuple(Line.from_json(line) for line in data.get("lines", ()))})

    @property
    def menu_ids(self) -> list[int]:
        return [line.menu_id for line in self.lines if line.menu_id is not None]

    @property
    def slot_ids(self) -> list[int]:
        return [selection.slot_id for line in self.lines for selection in line.selections]

    @property
    def product_ids(self) -> list[int]:
        """Of the products and of the menus' selections."""
        products = [line.product_id for line in self.lines if line.product_id is not None]
        return products + [selection.product_id for line in self.lines for selection in line.selections]
