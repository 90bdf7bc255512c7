from dataclasses import dataclass

from django.db.models import QuerySet

from ordering.models import Order, Payment
from ordering.models.refunds import Refund
from ordering.reports.periods import Period
from ordering.selectors import SOLD
from rbac.actors import ALL_SOURCES


@dataclass(frozen=True)
class Scope:
    """What a figure covers: a period, and the sources that its reader may see."""

    period: Period
    sources: frozenset[str] = ALL_SOURCES

    def orders(self) -> QuerySet[Order]:
        """An order belongs to the service day in which it was placed, as its number says."""
        return Order.objects.filter(self.period.holds()).exclude(source__in=self._hidden())

    def sold(self) -> QuerySet[Order]:
        return self.orders().filter(status__in=SOLD)

    def payments(self) -> QuerySet[Payment]:
        """Money belongs to the service day in which it changed hands."""
        return Payment.objects.filter(self.period.holds()).exclude(order__source__in=self._hidden())

    def refunds(self) -> QuerySet[Refund]:
        """A refund belongs to the service day in which it was made, whenever its order was."""
        return Refund.objects.filter(self.period.holds()).exclude(order__source__in=self._hidden()).order_by()

    def _hidden(self) -> list[str]:
        return sorted(ALL_SOURCES - self.sources)
