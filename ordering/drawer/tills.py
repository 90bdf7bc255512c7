"""Which till someone stands at, and the drawer that is open there."""

from ordering.models.drawers import TILLS, Drawer
from rbac.actors import Actor
from rbac.permissions import Source
from wakdo.db.prepared import Param, Prepared

_LOCK = Prepared(lambda: Drawer.objects.select_for_update().filter(open_till=Param("till")).values_list("pk"))


def till_for(source: str) -> str:
    """Kiosk orders are paid at the counter."""
    return Source.DRIVE.value if source == Source.DRIVE else Source.COUNTER.value


def till_of(actor: Actor) -> str | None:
    """A program stands at no till, whatever its role."""
    return till_for(actor.order_source) if actor.user_id and actor.order_source else None


def may_use(actor: Actor, till: str) -> bool:
    """A role with a source keeps to its own till. Any other may use those whose orders it sees."""
    if actor.order_source:
        return till == till_for(actor.order_source)
    return till in TILLS and actor.sees(till)


def lock_open_drawer(till: str) -> int | None:
    """Its id. It can't be closed before the transaction ends. Taken after an order, before ingredients.

    Everyone locks it through this one index: coming by the primary key as well would deadlock on MariaDB.
    """
    rows = _LOCK.rows(till=till)
    return rows[0][0] if rows else None
