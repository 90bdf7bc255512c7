"""What holds for every route, present or to come, when users send junk or have stored markup."""

import re
from contextlib import suppress
from copy import deepcopy

import pytest
from django.apps import apps
from django.conf import settings
from django.db import connection, transaction
from django.test import Client
from django.urls import NoReverseMatch, reverse

from tests.access.callers import everyone
from tests.access.table import read_table, site_routes
from tests.access.things import Things

HUGE_NUMBER, NO_TEXT, MARKUP = "9" * 30, "\0²<'%s", "<x-y>"
# What Django's admin reads, which no template of ours names.
ADMIN_FIELDS = {"p", "o", "term", "action", "index", "_selected_action"}
TYPED_COLUMN = re.compile(r"(\w+_)?(name|label|description|note|unit)(_en|_snapshot)?|placed_by|opened_by")


class Visits:
    """Each route is tried by the first caller whom it lets in, and each request is rolled back."""

    def __init__(self, restaurant):
        things, callers = Things(restaurant), everyone().values()
        routes = {route.name: route for route in site_routes()}
        self.client = Client(raise_request_exception=False)
        self.rows = [
            (row, caller, things.arguments(routes[row.route], row, "kiosk"))
            for row in read_table()
            if (caller := next((each for each in callers if each.is_let_in_by(row.rule)), None))
        ]

    def send(self, row, caller, address, fields):
        self.client.cookies = deepcopy(caller.cookies)
        with transaction.atomic():
            response = getattr(self.client, row.method.lower())(address, fields, headers=caller.headers)
            transaction.set_rollback(True)
        return response


@pytest.fixture
def visits(restaurant):
    return Visits(restaurant)


def field_names():
    files = (file for folder in settings.TEMPLATES[0]["DIRS"] for file in folder.rglob("*.html"))
    markup = "".join(file.read_text() for file in files)
    in_forms = re.findall(r'<(?:input|button|select|textarea)[^>]* name="(\w+)"', markup)
    in_links = re.findall(r"[?& ](\w+)=(?=\{\{|[\w.]+ %\})", markup)
    return {*in_forms, *in_links, *ADMIN_FIELDS}


def test_junk_in_an_address_a_query_or_a_form_is_never_answered_with_a_crash(visits):
    names, crashes = field_names(), []
    assert {"page", "reason", "version", "table"} <= names

    for row, caller, arguments in visits.rows:
        requests = [(reverse(row.route, kwargs=arguments), dict.fromkeys(names, NO_TEXT))]
        for name in arguments:
            with suppress(NoReverseMatch):
                requests.append((reverse(row.route, kwargs=arguments | {name: HUGE_NUMBER}), {}))
        for address, fields in requests:
            response = visits.send(row, caller, address, fields)
            if response.status_code >= 500 and str(response.status_code) not in row.also:
                crashes.append(f"{row.method} {address}: {response.exc_info}")

    assert not crashes, "\n".join(crashes)


def store_markup_in_every_name():
    """In plain SQL, which reaches the rows that the models would refuse to change."""
    ours = (apps.get_app_config(label) for label in ("rbac", "catalogue", "stock", "ordering"))
    with connection.cursor() as cursor:
        for opts in (model._meta for app in ours for model in app.get_models()):
            for column in filter(TYPED_COLUMN.fullmatch, (field.column for field in opts.concrete_fields)):
                key = opts.pk.column
                cursor.execute(f"SELECT `{key}` FROM `{opts.db_table}`")
                cursor.executemany(
                    f"UPDATE `{opts.db_table}` SET `{column}` = %s WHERE `{key}` = %s",
                    [(f"{MARKUP}{pk}", pk) for (pk,) in cursor.fetchall()],
                )


def test_markup_in_a_name_stays_text_on_every_page(visits):
    store_markup_in_every_name()

    pages = {
        row.route: response.text
        for row, caller, arguments in visits.rows
        if row.method == "GET"
        and (response := visits.send(row, caller, reverse(row.route, kwargs=arguments) + row.query, {}))
        and "html" in response.get("Content-Type", "")
    }

    assert [route for route, html in pages.items() if MARKUP in html] == []
    shown_as_text = {route for route, html in pages.items() if "&lt;x-y&gt;" in html}
    assert {"kiosk:browse", "kitchen:display", "staff:order", "admin:order"} <= shown_as_text
