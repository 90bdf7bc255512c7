"""The pages on which a line is built. What is chosen so far travels in the form's hidden fields."""

from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext as _

from catalogue.models import Format
from catalogue.pictures import picture_url
from ordering.kiosk.storefront import Shelf, Storefront
from ordering.line_forms import LineForm, slot_field
from ordering.storefront import Card
from ordering.suggestions import upsell
from ordering.summary import price_and_allergens
from stock.offer import MenuOffer, SlotOffer

Context = dict[str, Any]


@dataclass(frozen=True)
class Step:
    number: int
    name: str
    answered: bool
    field: str = ""
    slot: SlotOffer | None = None


def build_page(form: LineForm, front: Storefront, *, step_number: int | None) -> tuple[str, Context]:
    """A template and its context. A menu without a `step_number` opens at its first open question."""
    context = {"item": form.article, "line": form.line, **price_and_allergens(form, front)}
    if form.menu is None:
        context |= {"price_cents": form.product.price_cents, "upsell": upsell(form.product, front)}
        return "product", context | _ingredients(form, front)

    steps = _steps(form, form.menu)
    if step_number is not None and step_number < len(steps):
        step = steps[step_number]
    else:
        step = next(step for step in steps if not step.answered)
    answers = [(s.field, form.fields.get(s.field)) for s in steps if s.answered]
    context |= {"steps": steps, "step": step, "carried": answers}
    context["price_cents"] = form.menu.price_cents(form.line.format)
    if step is steps[-1]:
        context |= {"picks": _picks(form, steps)}
        return "menu_summary", context | _ingredients(form, front)

    context["carried"] = answers + _ingredient_fields(form)
    if step.slot:
        return "menu_slot", context | {"shelf": _options(form, step.slot, front)}
    return "menu_format", context | {"formats": _formats(form, form.menu, front)}


def _steps(form: LineForm, menu: MenuOffer) -> list[Step]:
    steps = [Step(0, _("Size"), form.fields.get("format") in Format.values, "format")]
    for slot in menu.slots.values():
        field = slot_field(slot.id)
        declined = not slot.is_required and form.fields.get(field) == ""
        steps.append(Step(len(steps), str(slot.name), declined or bool(form.selected(slot)), field, slot))
    return [*steps, Step(len(steps), _("Your touch"), answered=False)]


def _formats(form: LineForm, menu: MenuOffer, front: Storefront) -> list[Card]:
    return [
        Card(
            id=format.value,
            name=str(format.label),
            picture=menu.picture_url,
            price_cents=menu.price_cents(format),
            sold_out=not front.availability.can_sell_menu(menu, format),
            chosen=form.fields.get("format") == format,
        )
        for format in Format
    ]


def _options(form: LineForm, slot: SlotOffer, front: Storefront) -> Shelf:
    cards = [
        replace(
            front.card(option.product),
            price_cents=option.surcharge_cents,
            chosen=option.chosen,
            sold_out=option.sold_out,
            best_seller=False,
        )
        for option in form.options(slot, front.availability)
    ]
    return Shelf.of(cards)


def _picks(form: LineForm, steps: list[Step]) -> list[Context]:
    size = Format.MAXI if form.line.format == Format.MAXI else Format.NORMAL
    picks = [{"step": steps[0], "name": size.label, "picture": form.article.picture_url}]
    for step in steps:
        if step.slot and (product := form.selected(step.slot)):
            picks.append({"step": step, "name": product.name, "picture": product.picture_url})
        elif step.slot:
            picks.append({"step": step, "name": _("No, thanks"), "picture": picture_url(None)})
    return picks


def _ingredients(form: LineForm, front: Storefront) -> Context:
    extras = form.extras(front.availability)
    return {
        "removals": form.removals(),
        "extras": [(extra, front.avoided_in(extra.ingredient.ingredient_id)) for extra in extras],
    }


def _ingredient_fields(form: LineForm) -> list[tuple[str, str | None]]:
    """Those of the last step, to be carried through the others."""
    return [
        (name, value)
        for name, values in form.fields.lists()
        if name in ("quantity", "note", "remove") or name.startswith("add-")
        for value in values
    ]
