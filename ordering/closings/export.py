"""The accountant's sheet: a row for each day, with a column for each VAT rate and payment method."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from django.utils.translation import gettext, gettext_lazy, pgettext_lazy

from ordering.closings.reading import running_report
from ordering.closings.totals import Totals
from ordering.models import Method
from ordering.models.closings import Closing, Span
from ordering.models.journal import EntryKind
from ordering.reports.periods import Period
from stock.sheets.writing import Euros, Heading, Value
from wakdo.db.transactions import snapshot
from wakdo.money import VatRate, format_rate

MONEY_KINDS = {
    EntryKind.SALE: gettext_lazy("Sales"),
    EntryKind.REFUND: gettext_lazy("Refunds"),
    EntryKind.CANCELLATION: pgettext_lazy("of paid orders", "Cancellations"),
}


def accountant_rows(period: Period) -> list[list[Value]]:
    """Closed days give their frozen figures. What is still open has a row that says so."""
    with snapshot():
        closings = list(daily_closings(period))
        still_open = running_report().by_day
    return day_rows(closings, {day: still_open[day] for day in period.days if day in still_open})


def daily_closings(period: Period) -> Iterable[Closing]:
    return Closing.objects.filter(period=Span.DAY, day__range=(period.first, period.last)).order_by("number")


def day_rows(closings: Iterable[Closing], still_open: dict[date, Totals]) -> list[list[Value]]:
    by_day = defaultdict(list)
    for closing in closings:
        by_day[closing.day].append(closing)
    rows: list[list[Value]] = [[Heading(str(title)) for title in _titles()]]
    whole = Totals()
    for day, parts in by_day.items():
        totals = sum((closing.totals for closing in parts), Totals())
        numbers = " + ".join(str(closing.number) for closing in parts)
        rows.append([day, numbers, *_amounts(totals), Euros(parts[-1].perpetual_cents)])
        whole += totals
    for day, totals in still_open.items():
        rows.append([day, gettext("Not closed"), *_amounts(totals), None])
        whole += totals
    return [*rows, [Heading(gettext("Total")), None, *_amounts(whole), None]]


def _titles() -> list[object]:
    taxed = gettext("Excl. VAT"), gettext("VAT")
    return [
        gettext("Service day"),
        gettext("Closings"),
        *MONEY_KINDS.values(),
        gettext("Net sales, VAT included"),
        *(f"{title} {format_rate(rate)}" for rate in VatRate for title in taxed),
        *Method.labels,
        gettext("Overpaid in vouchers"),
        gettext("Perpetual total"),
    ]


def _amounts(totals: Totals) -> list[Value]:
    amounts = [
        *(totals.tally(kind).cents for kind in MONEY_KINDS),
        totals.ttc_cents,
        *(cents for rate in VatRate for cents in totals.taxed(rate)),
        *(totals.by_method.get(method, 0) for method in Method.values),
        totals.overpaid_cents,
    ]
    return [Euros(cents) for cents in amounts]
