"""What staff do to stock."""

from collections.abc import Mapping

from django.utils.translation import gettext

from rbac.actors import Actor
from rbac.permissions import Perm
from stock import ledger
from stock.ledger import Entry
from stock.locks import lock_ingredients
from stock.models import MovementType, Reason
from wakdo.db.transactions import service
from wakdo.errors import Invalid, NotFound
from wakdo.limits import MAX_ID, MAX_NOTE_LENGTH, MAX_STOCK_QUANTITY
from wakdo.text import is_plain_text


@service
def restock(*, quantities: Mapping[int, int], by: Actor, note: str | None = None) -> None:
    """Add units to stock, by ingredient."""
    by.require(Perm.STOCK_MANAGE)
    _check_note(note)
    stock = _lock_for(quantities, at_least=1)
    if any(stock[pk] + quantity > MAX_STOCK_QUANTITY for pk, quantity in quantities.items()):
        raise Invalid(gettext("An ingredient's stock is at most %(most)s.") % {"most": MAX_STOCK_QUANTITY})
    entries = [
        Entry(pk, MovementType.RESTOCK, quantity, user_id=by.user_id, note=note)
        for pk, quantity in quantities.items()
    ]
    ledger.post(entries, locked_stock=stock)


@service
def record_count(*, counted: Mapping[int, int], by: Actor, note: str | None = None) -> None:
    """Bring the books to what is on the shelves, by ingredient."""
    by.require(Perm.STOCK_COUNT)
    _check_note(note)
    stock = _lock_for(counted, at_least=0)
    entries = [
        Entry(pk, MovementType.CORRECTION, quantity - stock[pk], None, by.user_id, Reason.COUNT, note)
        for pk, quantity in counted.items()
        if quantity != stock[pk]
    ]
    ledger.post(entries, locked_stock=stock)


def _check_note(note: str | None) -> None:
    if note is not None and not is_plain_text(note, max_length=MAX_NOTE_LENGTH):
        raise Invalid(
            gettext("A note is plain text of at most %(most)s characters.") % {"most": MAX_NOTE_LENGTH}
        )


def _lock_for(quantities: Mapping[int, int], *, at_least: int) -> dict[int, int]:
    if not all(type(n) is int and at_least <= n <= MAX_STOCK_QUANTITY for n in quantities.values()):
        raise Invalid(
            gettext("A quantity is a whole number from %(least)s to %(most)s.")
            % {"least": at_least, "most": MAX_STOCK_QUANTITY}
        )
    stock = lock_ingredients(pk for pk in quantities if type(pk) is int and 0 < pk <= MAX_ID)
    if len(stock) < len(quantities):
        raise NotFound(gettext("This ingredient no longer exists."))
    return stock
