from collections.abc import Iterable

from stock.models import Ingredient
from wakdo.db.prepared import Param, Prepared

_LOCK = Prepared(
    lambda: (
        Ingredient.objects.select_for_update()
        .filter(pk__in=Param("ids"))
        .order_by("pk")
        .values_list("pk", "stock_quantity")
    )
)


def lock_ingredients(ids: Iterable[int]) -> dict[int, int]:
    """Hold these ingredients until the transaction ends, and return the stock of each.

    Locks are taken in one order everywhere: the order, then ingredients by primary key,
    then the number counter or the journal's head.
    """
    wanted = sorted(set(ids))
    return dict(_LOCK.rows(ids=wanted)) if wanted else {}
