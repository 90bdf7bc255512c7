"""The lines of a cart in the customer's words."""

from collections import Counter
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from catalogue.models import Format
from catalogue.pictures import picture_url
from ordering.cart import Line
from ordering.line_forms import LineForm
from ordering.models import Action
from ordering.pricing import PricedLine
from ordering.storefront import Article, BaseStorefront


@dataclass(kw_only=True)
class LineSummary:
    key: str
    name: str
    picture: str
    quantity: int
    is_maxi: bool
    note: str
    problems: list[str]
    edit_url: str
    total_cents: int | None = None
    selections: list[str] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)
    avoided: list[str] = field(default_factory=list)


def summarise(front: BaseStorefront) -> list[LineSummary]:
    return [_summarise_line(key, line, front) for key, line in front.basket.lines.items()]


def _summarise_line(key: str, line: Line, front: BaseStorefront) -> LineSummary:
    article: Article | None = (
        front.offer.menus.get(line.menu_id)
        if line.menu_id
        else front.offer.products.get(line.product_id or 0)
    )
    summary = LineSummary(
        key=key,
        name=str(article.name) if article else _("Withdrawn item"),
        picture=article.picture_url if article else picture_url(None),
        quantity=line.quantity,
        is_maxi=line.format == Format.MAXI,
        note=line.note,
        problems=front.basket.problems(key),
        edit_url=f"{front.address(article)}?line={key}" if article and article.is_on_sale else "",
    )
    if priced := front.basket.priced.get(key):
        summary.total_cents = priced.total_cents
        summary.selections = [str(selection.product.name) for selection in priced.selections]
        summary.changes = _changes(priced)
        summary.avoided = front.label(priced.parts).avoided
    return summary


def price_and_allergens(form: LineForm, front: BaseStorefront) -> dict[str, object]:
    """What changes with each choice."""
    priced = form.priced()
    slots = form.menu.slots.values() if form.menu else []
    parts = [form.product, *filter(None, map(form.selected, slots))]
    return {"total_cents": priced.total_cents if priced else None, "label": front.label(parts)}


def _changes(priced: PricedLine) -> list[str]:
    changes = []
    for (action, name), count in Counter(
        (m.action, str(m.ingredient.name)) for m in priced.modifiers
    ).items():
        if action == Action.REMOVE:
            changes.append(_("Without: %(ingredient)s") % {"ingredient": name})
        else:
            changes.append(f"+ {name}" if count == 1 else f"+ {count} × {name}")
    return changes
