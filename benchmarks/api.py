"""Times the API through Django's whole stack, over a long history."""

from functools import partial
from statistics import median
from typing import Any
from uuid import uuid4

from django.test import Client

from benchmarks.harness import Report, milliseconds, percentile, recorded_statements, timings
from benchmarks.orders import fill_the_shelves, usual_cart
from benchmarks.volume import fill_history, report_size
from ordering.models import Order
from rbac.actors import SYSTEM
from rbac.models import Role
from rbac.tokens import create_token
from wakdo.limits import MAX_ORDER_LINES

ROUNDS = 100
ANSWER_MILLISECONDS = 100
# "As quick", with room for the noise between two medians.
LAST_PAGE_RATIO = 1.25


def measure(report: Report) -> None:
    fill_history()
    fill_the_shelves()
    report_size(report)
    time_calls(report)


def time_calls(report: Report) -> None:
    _token, secret = create_token(name="Benchmark", role=Role.objects.get(code="admin"), by=SYSTEM)
    client = Client(headers={"Authorization": f"Bearer {secret}"})
    lines = usual_cart().as_json()["lines"]
    cart = {"source": "kiosk", "service_mode": "takeaway", "lines": lines}
    largest = {**cart, "lines": (lines * MAX_ORDER_LINES)[:MAX_ORDER_LINES]}
    for label, call in {
        "GET /catalogue": partial(_get, client, "/api/v1/catalogue"),
        "A quote of 100 lines": partial(_post, client, "/api/v1/quotes", largest),
    }.items():
        taken = timings(call, times=ROUNDS)
        report.figure(f"{label}, p95", percentile(taken, 95), "ms", at_most=ANSWER_MILLISECONDS)
    _time_pages(report, client)
    sell = partial(_sell, client, cart)
    report.figure("Placing and paying, median", median(timings(sell, times=ROUNDS)), "ms")
    with recorded_statements() as statements:
        sell()
    report.figure("Their statements", len(statements))


def _time_pages(report: Report, client: Client) -> None:
    """The last full page: a shorter one would be quicker for having less to write."""
    first = last = address = "/api/v1/orders"
    page_size, listed = len(_get(client, first)["items"]), 0
    while address:
        page = _get(client, address)
        listed += len(page["items"])
        last = address if len(page["items"]) == page_size else last
        address = page["next"]
    orders = Order.objects.count()
    report.figure("Orders listed, page by page", listed, at_least=orders, at_most=orders)
    # In turns, so that both meet the same noise.
    turns = [[milliseconds(partial(_get, client, each)) for each in (first, last)] for _ in range(ROUNDS)]
    first_ms, last_ms = map(median, zip(*turns, strict=True))
    report.figure("The first page, median", first_ms, "ms")
    report.figure("The last page, median", last_ms, "ms")
    report.figure("The last page against the first", last_ms / first_ms, "times", at_most=LAST_PAGE_RATIO)


def _sell(client: Client, cart: dict[str, Any]) -> None:
    order = _post(client, "/api/v1/orders", cart)
    payment = {"method": "card", "amount_cents": order["due_cents"]}
    _post(client, f"/api/v1/orders/{order['number']}/payments", payment)


def _get(client: Client, address: str) -> Any:
    return _accepted(client.get(address))


def _post(client: Client, address: str, body: dict[str, Any]) -> Any:
    return _accepted(client.post(address, body, "application/json", headers={"Idempotency-Key": uuid4().hex}))


def _accepted(response: Any) -> Any:
    if response.status_code not in (200, 201):
        raise RuntimeError(f"The API refused a call: {response.content.decode()}")
    return response.json()
