"""What was sold. Only paid and delivered orders are sales."""

from dataclasses import dataclass
from datetime import UTC, date, datetime
from typing import NamedTuple

from django.conf import settings
from django.db.models import CharField, Count, F, Sum
from django.db.models.functions import Cast, Left
from django.utils import timezone

from catalogue.models import Menu, Product
from ordering.models import OrderItem, OrderVat, ServiceMode
from ordering.reports.periods import Period
from ordering.reports.scope import Scope
from rbac.permissions import Source
from wakdo.money import VatShare, divide_to_nearest
from wakdo.service_day import ONE_DAY, day_start, service_day


@dataclass(frozen=True)
class Sales:
    orders: int = 0
    ttc_cents: int = 0
    ht_cents: int = 0

    def __add__(self, other: "Sales") -> "Sales":
        return Sales(
            self.orders + other.orders, self.ttc_cents + other.ttc_cents, self.ht_cents + other.ht_cents
        )

    @property
    def vat_cents(self) -> int:
        return self.ttc_cents - self.ht_cents

    @property
    def basket_cents(self) -> int | None:
        return divide_to_nearest(self.ttc_cents, self.orders) if self.orders else None


class Timeline(NamedTuple):
    total: Sales
    by_day: dict[date, Sales]  # every day of the period
    by_hour: dict[int, Sales]  # every hour of the wall clock, from the cut-off's


class Channels(NamedTuple):
    by_source: dict[str, Sales]
    by_service_mode: dict[str, Sales]


class ItemSales(NamedTuple):
    name: str
    category: str
    units: int
    ttc_cents: int
    product_id: int | None
    menu_id: int | None


_SUMS = {"orders": Count("*"), "ttc": Sum("total_ttc_cents"), "ht": Sum("total_ht_cents")}


def sales_over_time(scope: Scope) -> Timeline:
    """The database adds up by UTC time, which needs no time-zone table; Python places each sum."""
    by_day = dict.fromkeys(scope.period.days, Sales())
    by_hour = {(settings.WAKDO_DAY_CUTOFF.hour + n) % 24: Sales() for n in range(24)}
    slot = Left(Cast("created_at", CharField()), len(_slot_pattern(scope.period)))
    zone = timezone.get_default_timezone()
    for text, *sums in scope.sold().values_list(slot).annotate(**_SUMS):
        moment, sales = datetime.fromisoformat(text).replace(tzinfo=UTC), Sales(*map(int, sums))
        by_day[service_day(moment)] += sales
        by_hour[moment.astimezone(zone).hour] += sales
    return Timeline(sum(by_day.values(), Sales()), by_day, by_hour)


def _slot_pattern(period: Period) -> str:
    """Whole UTC hours will do, unless the cut-off or the zone's offset falls inside one."""
    starts = [day_start(day).time() for day in (*period.days, period.last + ONE_DAY)]
    on_the_hour = not any(moment.minute or moment.second for moment in (settings.WAKDO_DAY_CUTOFF, *starts))
    return "YYYY-MM-DD HH" if on_the_hour else "YYYY-MM-DD HH:MM:SS"


def sales_by_channel(scope: Scope) -> Channels:
    by_source = {source: Sales() for source in Source.values if source in scope.sources}
    by_mode = dict.fromkeys(ServiceMode.values, Sales())
    for source, mode, *sums in scope.sold().values_list("source", "service_mode").annotate(**_SUMS):
        sales = Sales(*map(int, sums))
        by_source[source] += sales
        by_mode[mode] += sales
    return Channels(by_source, by_mode)


def vat_by_rate(scope: Scope) -> list[VatShare]:
    """The sums of what each order stored, so they agree with the receipts to the cent."""
    shares = OrderVat.objects.filter(order__in=scope.sold()).values_list("rate")
    sums = shares.annotate(ht=Sum("ht_cents"), vat=Sum("vat_cents"))
    return sorted(VatShare(rate, int(ht), int(vat)) for rate, ht, vat in sums)


def sales_by_item(scope: Scope) -> list[ItemSales]:
    """Most units first, under today's names and at the prices paid. A menu's parts aren't counted."""
    lines = OrderItem.objects.filter(order__in=scope.sold()).values_list("product_id", "menu_id")
    sums = list(
        lines.annotate(units=Sum("quantity"), ttc=Sum(F("quantity") * F("unit_price_cents_snapshot")))
    )
    names: dict[tuple[int | None, int | None], tuple[str, str]] = {}
    for pk, name, category in Product.objects.values_list("pk", "name", "category__name"):
        names[pk, None] = name, category
    for pk, name, category in Menu.objects.values_list("pk", "name", "category__name"):
        names[None, pk] = name, category
    items = [
        ItemSales(*names[product, menu], int(units), int(ttc), product, menu)
        for product, menu, units, ttc in sums
    ]
    return sorted(items, key=lambda item: (-item.units, -item.ttc_cents, item.name))
