"""One line of a cart as an HTML form, for any screen that builds one.

The fields are `quantity`, `format`, `note`, `slot-<slot id>` (a product id, or empty for none),
`remove` (an ingredient id, repeated) and `add-<ingredient id>` (how many extras).
"""

import re
import secrets
from collections import Counter
from dataclasses import dataclass
from typing import Self

from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext as _

from catalogue.models import Format
from ordering.cart import Line, Modifier, Selection
from ordering.cart_rules import line_problems
from ordering.models import Action
from ordering.pricing import PricedLine, price_line
from stock.availability import Availability
from stock.offer import MenuOffer, Offer, ProductOffer, RecipeLine, SlotOffer
from wakdo.errors import Problem
from wakdo.limits import MAX_EXTRAS_OF_A_KIND
from wakdo.text import whole_number

Fields = MultiValueDict[str, str]


def _number(text: str | None) -> int:
    """No id and no quantity is 0, so the cart's rules refuse whatever can't be read."""
    return whole_number(text) or 0


def line_key(given: str | None = None) -> str:
    """A form carries its line's key from the start, so sending it twice adds one line."""
    return given if given and re.fullmatch(r"[0-9a-f]{16}", given) else secrets.token_hex(8)


def slot_field(slot_id: int) -> str:
    return f"slot-{slot_id}"


@dataclass(frozen=True)
class Removal:
    ingredient: RecipeLine
    chosen: bool


@dataclass(frozen=True)
class Extra:
    ingredient: RecipeLine
    count: int
    sold_out: bool

    @property
    def field(self) -> str:
        return f"add-{self.ingredient.ingredient_id}"


@dataclass(frozen=True)
class Option:
    product: ProductOffer
    surcharge_cents: int
    chosen: bool
    sold_out: bool


class LineForm:
    """Reads a line of a product or a menu, and lists the choices to show. The cart's rules judge it."""

    def __init__(self, article: ProductOffer | MenuOffer, offer: Offer, fields: Fields) -> None:
        self.article, self.offer, self.fields = article, offer, fields
        self.menu = article if isinstance(article, MenuOffer) else None
        self.product = offer.products[self.menu.burger_id if self.menu else article.id]
        self._extras = {pk: whole_number(count or "0") for pk, count in self._numbered("add-")}
        self.line = Line(
            product_id=None if self.menu else article.id,
            menu_id=article.id if self.menu else None,
            quantity=_number(fields.get("quantity", "1")),
            format=fields.get("format", Format.NORMAL.value),
            selections=tuple(Selection(pk, _number(value)) for pk, value in self._numbered("slot-") if value),
            modifiers=self._modifiers(),
            note=fields.get("note", "").strip(),
        )

    @classmethod
    def showing(cls, line: Line, article: ProductOffer | MenuOffer, offer: Offer) -> Self:
        """The form filled in with a line that is already in a cart."""
        fields = {"quantity": [str(line.quantity)], "format": [line.format], "note": [line.note]}
        if isinstance(article, MenuOffer):
            chosen = {selection.slot_id: str(selection.product_id) for selection in line.selections}
            fields |= {slot_field(pk): [chosen.get(pk, "")] for pk in article.slots}
        added = Counter(m.ingredient_id for m in line.modifiers if m.action == Action.ADD)
        fields |= {f"add-{pk}": [str(count)] for pk, count in added.items()}
        if removed := [str(m.ingredient_id) for m in line.modifiers if m.action == Action.REMOVE]:
            fields["remove"] = removed
        return cls(article, offer, MultiValueDict(fields))

    def problems(self, *, finished: bool = True) -> list[Problem]:
        """Until the line is `finished`, an empty slot is not a problem."""
        problems = [p for p in line_problems(self.line, self.offer) if finished or p.code != "slot_empty"]
        if None in self._extras.values():
            message = _("A quantity is a whole number from %(least)s to %(most)s.")
            problems.append(Problem("bad_modifier", message % {"least": 0, "most": MAX_EXTRAS_OF_A_KIND}))
        return problems

    def priced(self) -> PricedLine | None:
        """The running price, unless the line breaks a rule."""
        return None if self.problems(finished=False) else price_line(self.line, self.offer)

    def removals(self) -> list[Removal]:
        return [
            Removal(ingredient, Modifier(pk, Action.REMOVE) in self.line.modifiers)
            for pk, ingredient in self.product.recipe.items()
            if ingredient.is_removable
        ]

    def extras(self, availability: Availability) -> list[Extra]:
        needs = self.product.needs(self.line.format)
        return [
            Extra(ingredient, self._extras.get(pk) or 0, availability.free.get(pk, 0) <= needs[pk])
            for pk, ingredient in self.product.recipe.items()
            if ingredient.is_addable
        ]

    def options(self, slot: SlotOffer, availability: Availability) -> list[Option]:
        """Those on sale, sold out or not."""
        return [
            Option(
                product,
                surcharge_cents,
                chosen=Selection(slot.id, pk) in self.line.selections,
                sold_out=not availability.can_sell_product(product, self.line.format),
            )
            for pk, surcharge_cents in slot.options.items()
            if (product := self.offer.products.get(pk)) and product.is_on_sale
        ]

    def selected(self, slot: SlotOffer) -> ProductOffer | None:
        pk = _number(self.fields.get(slot_field(slot.id)))
        return self.offer.products.get(pk) if pk in slot.options else None

    def _numbered(self, prefix: str) -> list[tuple[int, str]]:
        """Where a field comes twice the last one counts, so a button overrides a hidden field."""
        names = [name for name in self.fields if name.startswith(prefix)]
        return [(_number(name.removeprefix(prefix)), self.fields.get(name, "")) for name in names]

    def _modifiers(self) -> tuple[Modifier, ...]:
        modifiers = [Modifier(_number(pk), Action.REMOVE.value) for pk in self.fields.getlist("remove")]
        for pk, count in self._extras.items():
            # One too many is enough to be refused, however many were asked for.
            modifiers += [Modifier(pk, Action.ADD.value)] * min(count or 0, MAX_EXTRAS_OF_A_KIND + 1)
        return tuple(modifiers)
