from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils.html import strip_tags

from tests.factories import UserFactory


def found(office, query):
    return [
        f"{order.short_number}/{order.order_number[10:12]}"
        for order in office.get(f"/admin/orders/?{query}").context["orders"]
    ]


def words(response):
    return " ".join(strip_tags(response.text.replace("<", " <")).split())


def test_orders_are_found_by_number_period_channel_and_status(office, weekend):
    cases = {
        "q=K-2026-10-24-002": ["K002/24"],
        "q=+k2+": ["K002/25", "K002/24"],
        "q=1&first=2026-10-24&last=2026-10-24": ["D001/24", "C001/24", "K001/24"],
        "q=2026-10-23": ["K001/23"],
        "q=K999": [],
        "status=cancelled&period=yesterday": ["K004/25", "K003/25", "K002/25"],
        "source=drive&page=99": ["D001/24"],
        "period=today": [],
    }
    assert {query: found(office, query) for query in cases} == cases
    for query in ("q=%25", "q=%00", "status=lost", "source=phone", "first=soon"):
        response = office.get(f"/admin/orders/?{query}")
        assert (response.status_code, 'role="alert"' in response.text) == (400, True), query

    with CaptureQueriesContext(connection) as for_one:
        found(office, "source=drive")
    count = len(for_one)
    with CaptureQueriesContext(connection) as for_all:
        assert len(found(office, "")) == 10
    assert len(for_all) == count

    office.force_login(UserFactory(role_code="drive"))
    assert found(office, "") == found(office, "q=1") == ["D001/24"]
    assert office.get("/admin/orders/K-2026-10-24-002/").status_code == 404


def test_an_order_shows_its_lines_vat_payments_and_history(office, weekend):
    response = office.get("/admin/orders/C-2026-10-24-001/")
    for expected in (
        "Table 12 · Service of Saturday 24 October 2026",
        "+ Bacon (€1.00)",
        "&lt;b&gt;no salt&lt;/b&gt; =1+1 2 €10.30 €20.60",
        "VAT at 10% on €18.73 €1.87",
        "Cash €20.00 €9.40 €0.00 €10.60",
    ):
        assert expected in words(response)

    history = office.get("/admin/orders/K-2026-10-25-002/").context["history"]
    assert [(step.what, step.note) for step in history] == [
        ("Order placed", ""),
        ("€8.20 taken · Card", ""),
        ("Marked ready", ""),
        ("€8.20 given back · Card", ""),
        ("Cancelled", "Wrong burger"),
    ]
    assert "€4.00 is still due." in words(office.get("/admin/orders/K-2026-10-25-005/"))
    assert office.post("/admin/orders/K-2026-10-25-005/").status_code == 405
