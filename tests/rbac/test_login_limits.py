from datetime import timedelta

import pytest
import time_machine
from bs4 import BeautifulSoup
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from rbac.models import Device, DeviceKind, Role, User
from tests.factories import UserFactory, pair

SCREEN, POLL = "/counter/orders", "/till/queues"


@pytest.fixture
def clock():
    with time_machine.travel(timezone.now(), tick=False) as clock:
        yield clock


@pytest.fixture
def till(clock, new_client):
    return new_client(UserFactory())


def test_work_keeps_a_login_for_ten_hours_and_no_longer(till, clock):
    for minutes in (239, 239, 121):
        clock.shift(timedelta(minutes=minutes))
        assert till.get(SCREEN).status_code == 200
    clock.shift(timedelta(minutes=1))
    assert till.get(SCREEN).status_code == 302


def test_polls_changed_or_not_do_not_put_off_the_four_idle_hours(till, clock):
    clock.shift(timedelta(minutes=239))
    changed = till.get(POLL)
    assert changed.status_code == 200
    assert till.get(POLL, headers={"If-None-Match": changed["ETag"]}).status_code == 304
    clock.shift(timedelta(minutes=1))
    assert till.get(POLL, headers={"HX-Request": "true"}).status_code == 401


def test_an_unchanged_poll_reads_three_times_and_writes_nothing(till, clock):
    etag = till.get(POLL)["ETag"]
    clock.shift(timedelta(hours=1))
    with CaptureQueriesContext(connection) as queries:
        assert till.get(POLL, headers={"If-None-Match": etag}).status_code == 304
    assert [query["sql"].lstrip("(").split()[0] for query in queries] == ["SELECT"] * 3


@pytest.mark.parametrize("model", [User, Role])
def test_a_deactivation_takes_effect_on_the_next_request(till, model):
    assert till.get(SCREEN).status_code == 200
    model.objects.update(is_active=False)
    assert till.get(SCREEN).status_code == 302


def test_a_device_is_noted_as_seen_every_five_minutes_and_its_cookie_renewed(new_client, clock):
    browser, start = new_client(), timezone.now()
    pair(browser, DeviceKind.KIOSK)
    for minutes, noted_after, renewed in [(0, 0, True), (4, 0, False), (1, 5, True)]:
        clock.shift(timedelta(minutes=minutes))
        assert ("wakdo_kiosk" in browser.get("/kiosk/").cookies) is renewed
        assert Device.objects.get().last_seen_at == start + timedelta(minutes=noted_after)


@pytest.mark.parametrize(
    ("kind", "role", "screen"),
    [(DeviceKind.KITCHEN, "kitchen", "/kitchen/display"), (DeviceKind.BOARD, None, "/board/")],
)
def test_a_devices_unchanged_poll_reads_twice_and_writes_nothing(new_client, clock, kind, role, screen):
    browser = new_client()
    pair(browser, kind, role_code=role)
    region = BeautifulSoup(browser.get(screen).text, "html.parser").select_one("[data-live]")
    clock.shift(timedelta(minutes=10))
    with CaptureQueriesContext(connection) as queries:
        answer = browser.get(region["data-live"], headers={"If-None-Match": region["data-etag"]})
    assert answer.status_code == 304
    assert [query["sql"].lstrip("(").split()[0] for query in queries] == ["SELECT"] * 2
