"""Confirming the order, and its number."""

from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from ordering.kiosk.pages import KioskRequest, kiosk_view, show
from ordering.kiosk.storefront import Storefront
from ordering.line_forms import whole_number
from ordering.services import place_order
from wakdo.errors import KeyReused, Refusal


@kiosk_view("GET", "POST")
def pay(request: KioskRequest) -> HttpResponse:
    visit, refused = request.visit, []
    table = (request.POST or visit.take_draft(request.path) or {}).get("table", "").strip()
    if request.method == "POST":
        try:
            _place(request, table)
        except KeyReused:
            pass  # an earlier tap has placed this visit's order
        except Refusal as refusal:
            refused = [refusal.message]
        if not refused:
            return redirect("kiosk:done")

    basket = Storefront(visit).basket
    if not basket.can_be_placed:
        if basket.lines:
            visit.problems.append(_("Your order has not been sent. Change what is marked, then carry on."))
        return redirect("kiosk:review")
    return show(request, "pay", {"basket": basket, "table": table}, refused=refused)


def _place(request: KioskRequest, table: str) -> None:
    visit = request.visit
    order = place_order(
        cart=visit.cart(table=table),
        by=request.visitor.actor,
        key=visit.order_key,
        # No order costs 0, so a form without a total is shown the total first.
        expected_total_cents=whole_number(request.POST.get("expected_total")) or 0,
    )
    visit.lines = {}
    visit.placed = {
        "number": order.number,
        "short_number": order.short_number,
        "total_cents": order.total_cents,
        "table": table,
    }


@kiosk_view("GET", needs_cart=False)
def done(request: KioskRequest) -> HttpResponse:
    if not request.visit.placed:
        return redirect("kiosk:review" if request.visit.is_ordering else "kiosk:welcome")
    return show(request, "done", {"placed": request.visit.placed})
