"""How much of each ingredient a cart uses, and what to say when there is too little. Pure."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from django.utils.translation import gettext as _

from ordering.models import Action
from ordering.pricing import PricedLine
from stock.offer import ProductOffer
from wakdo.errors import OutOfStock, Problem


def cart_needs(lines: Iterable[PricedLine]) -> dict[int, int]:
    """By ingredient. One that is removed is there too, with 0: the order refers to it, so it is locked."""
    needs: dict[int, int] = {}
    for line in lines:
        for _part, part_needs in _needs_by_part(line):
            for pk, quantity in part_needs.items():
                needs[pk] = needs.get(pk, 0) + quantity * line.line.quantity
    return needs


def modified_needs(product: ProductOffer, format: str, changes: Iterable[tuple[int, str]]) -> dict[int, int]:
    """For one unit of a product. A change is an ingredient and an action."""
    needs = product.needs(format)
    for pk, action in changes:
        needs[pk] = needs.get(pk, 0) + 1 if action == Action.ADD else 0
    return needs


def check_stock(lines: Sequence[PricedLine], free: Mapping[int, int]) -> None:
    """Needs are summed over the whole cart. The refusal names every item that is short."""
    short = {pk for pk, quantity in cart_needs(lines).items() if quantity > free.get(pk, 0)}
    problems = []
    for position, line in enumerate(lines):
        for part, needs in _needs_by_part(line):
            lacking = [pk for pk in short if needs.get(pk)]
            if part.has_inactive_ingredient or any(needs[pk] > free.get(pk, 0) for pk in lacking):
                message = _explain_sold_out(part, line, free)
            elif lacking:
                message = _("There is not enough %(name)s left for this order.") % {"name": part.name}
            else:
                continue
            problems.append(Problem(OutOfStock.code, message, position))
    if problems:
        raise OutOfStock.listing(problems)


def _explain_sold_out(part: ProductOffer, line: PricedLine, free: Mapping[int, int]) -> str:
    plain = part.needs(line.line.format)
    if part.has_inactive_ingredient or any(quantity > free.get(pk, 0) for pk, quantity in plain.items()):
        return _("%(name)s is sold out.") % {"name": part.name}
    return _("There is not enough left for the extras on %(name)s.") % {"name": part.name}


def _needs_by_part(line: PricedLine) -> Iterator[tuple[ProductOffer, dict[int, int]]]:
    """For one unit of the line."""
    changes = [(modifier.ingredient.ingredient_id, modifier.action) for modifier in line.modifiers]
    yield line.product, modified_needs(line.product, line.line.format, changes)
    for selection in line.selections:
        yield selection.product, selection.product.needs(line.line.format)
