"""What holds for every back-office page, present or to come. Sample rows are in tests/access/things."""

import re
from copy import copy

import pytest
from django.apps import apps
from django.contrib import admin
from django.db import connection, models
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from rbac.actors import SYSTEM
from rbac.changes import record_changes
from rbac.models import ChangeKind
from tests.access.callers import ROLES
from tests.access.table import read_table, site_routes
from tests.access.things import Things
from tests.factories import browser_of
from tests.markup import Markup
from tests.restaurant import line, pay, place

OUR_MODELS = [m for m in apps.get_models() if m._meta.app_label in ("rbac", "catalogue", "stock", "ordering")]
# Tables and columns whose names are no ordinary word.
SCHEMA = {
    name for m in OUR_MODELS for name in (m._meta.db_table, *(f.column for f in m._meta.fields)) if name
}
JARGON = re.compile(
    "|".join([r"\bcents\b|centimes|per.mille|‰|\bID\b| object \(", *(n for n in SCHEMA if "_" in n)])
)
# The headings that a manager's own file may use, some of which are spelt as a column is.
SHEET_HEADINGS = re.compile(r'<td lang="en">\w+</td>')


@pytest.fixture
def things(restaurant):
    return Things(restaurant)


def sample_of(model, things):
    name = model._meta.model_name
    assert name in things.shared, f"tests/access/things has no {name}"
    return model._base_manager.get(pk=things.shared[name])


def addresses(things):
    """Every page that the access table lists in the back-office."""
    routes = {route.name: route for route in site_routes()}
    rows = [row for row in read_table() if row.route.startswith("admin:") and row.method == "GET"]
    return [
        reverse(row.route, kwargs=things.arguments(routes[row.route], row, "kiosk")) + row.query
        for row in rows
        if row.rule not in ("-", "login", "public")
    ]


def everything_stored():
    return {
        (model.__name__, row.get("id") or repr(row), column, repr(value))
        for model in OUR_MODELS
        for row in model._base_manager.values()
        for column, value in row.items()
        if column != "updated_at"
    }


def test_every_role_opens_what_it_may_and_saving_a_form_as_shown_changes_nothing(things):
    browsers, saved = {code: browser_of(code) for code in ROLES}, set()
    before = everything_stored()
    for model, pages in admin.site._registry.items():
        opts = model._meta
        address = reverse(
            f"admin:{opts.app_label}_{opts.model_name}_change", args=[sample_of(model, things).pk]
        )
        for code, (permissions, _) in ROLES.items():
            if pages.view_requires not in permissions:
                continue
            page = browsers[code].get(address)
            assert page.status_code == 200, (address, code)
            if pages.change_requires in permissions:
                fields = Markup(page.text, form_id=f"{opts.model_name}_form").fields
                answer = browsers[code].post(address, {**fields, "_save": ""})
                assert answer.status_code == 302, (address, code, answer.context["errors"])
                assert not sorted(everything_stored() ^ before), (address, code)
                saved.add(model)

    assert saved == {model for model, pages in admin.site._registry.items() if pages.change_requires}


def test_an_empty_form_is_refused_on_its_page(things):
    office = browser_of("admin")
    for model, pages in admin.site._registry.items():
        if pages.add_requires:
            address = reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_add")
            fields = Markup(office.get(address).text, form_id=f"{model._meta.model_name}_form").fields
            assert "This field is required" in office.post(address, fields).text, address


def add_rows_like(sample, how_many):
    for number in range(how_many):
        row = copy(sample)
        row.pk, row._state.adding = None, True
        for field in sample._meta.fields:
            if field.unique and isinstance(field, models.CharField):
                setattr(row, field.name, None if field.null else f"{number}{getattr(sample, field.name)}")
        type(row)._base_manager.bulk_create([row])
        record_changes([sample], ChangeKind.CHANGED, by=SYSTEM)


def test_no_page_shows_the_schema_or_makes_a_query_for_each_row(things, restaurant):
    office = browser_of("admin")

    def visit():
        for address in addresses(things):
            with CaptureQueriesContext(connection) as queries:
                page = office.get(address)
            assert page.status_code in (200, 302), address
            if "html" in page["Content-Type"]:
                yield address, len(queries), Markup(SHEET_HEADINGS.sub("", page.text)).text

    few = {address: count for address, count, _ in visit()}
    for model in admin.site._registry:
        add_rows_like(sample_of(model, things), 5)
    for _ in range(5):
        pay(place(line(restaurant.burger), by=SYSTEM, source="kiosk"))
    many = list(visit())

    # A list that was empty may need a query or two once it has rows, but not one for each of the five.
    assert {address: count - few[address] for address, count, _ in many if count - few[address] >= 5} == {}
    assert {address: found for address, _, text in many if (found := JARGON.findall(text))} == {}
    raw_price = re.compile(rf"(?<![\d.,]){restaurant.burger.price_cents}(?![\d.,])")
    assert [address for address, _, text in many if "/product/" in address and raw_price.search(text)] == []
