import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from ordering.models import Order
from tests.faults.clients import send
from tests.faults.waiting import wait_until

COUNTER = "Please order at the counter"


def assert_the_worker_works(sales, server):
    unpaid = Order.objects.filter(order_number=sales.insist(sales.order(), server))
    unpaid.update(expires_at=timezone.now() - timedelta(seconds=1))
    wait_until(unpaid.filter(status="cancelled").exists, "the worker to cancel an unpaid order")


def test_a_server_killed_in_mid_rush_loses_nothing_and_doubles_nothing(sales, server):
    with sales.rush(server):
        sales.wait_for_sales()
        server.kill()
        sales.wait_for_setbacks("lost")
        server.start()
        server.wait_until_ready()
        sales.wait_for_sales()

    sales.assert_repeats_get_their_first_answers(server)
    sales.assert_books_hold()


def test_a_lock_held_too_long_is_a_refusal_that_changes_nothing(sales, server, database):
    calls = [sales.payment(sales.insist(sales.order(), server)), sales.order(), sales.order()]

    with database.stock_locked(), ThreadPoolExecutor() as pool:
        refusals = list(pool.map(lambda call: call.send_to(server), calls))

    for refusal in refusals:
        assert refusal.is_busy, refusal.body
        assert refusal.json["detail"] == "The system is busy. Please try again in a moment."
    assert Order.objects.get(lines__product=sales.burger).paid_cents == 0
    for call in calls:
        sales.insist(call, server)
    sales.assert_books_hold()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can limit the files of a running process")
def test_a_database_that_cannot_be_written_refuses_sales_until_it_can(sales, kiosk, server, database):
    with sales.rush(server):
        sales.wait_for_sales()
        with database.unwritable(server):
            sales.wait_for_setbacks("busy")
            assert sales.order().send_to(server).is_busy
            assert COUNTER in kiosk.post(server, "/kiosk/start/", service_mode="takeaway").words
        sales.wait_for_sales()

    server.wait_for_log("disk I/O error" if connection.vendor == "sqlite" else "--read-only")
    assert "lost" not in sales.setbacks
    sales.assert_books_hold()


@pytest.mark.mariadb
@pytest.mark.parametrize("ending", ["stop", "kill"])
def test_service_resumes_by_itself_after_mariadb_restarts_in_mid_rush(sales, kiosk, server, database, ending):
    processes = server.pids()
    kiosk.post(server, "/kiosk/start/", service_mode="takeaway")

    with sales.rush(server):
        sales.wait_for_sales()
        getattr(database, ending)()
        try:
            sales.wait_for_setbacks("busy")
            menu = kiosk.get(server, "/kiosk/browse/")
            server.wait_for_log("send_card_requests is waiting for the database")
        finally:
            connection.close()
            database.start()
        sales.wait_for_sales()

    assert menu.status == 503
    assert COUNTER in menu.words
    assert "Cheeseburger" in menu.words
    wait_until(lambda: send(server, "GET", "/fallback/probe").status == 204, "screens to be called back")
    assert kiosk.get(server, "/kiosk/browse/").status == 200
    assert_the_worker_works(sales, server)
    assert "lost" not in sales.setbacks
    assert server.pids() == processes
    assert not any("Traceback" in line for line in server.log)
    sales.assert_repeats_get_their_first_answers(server)
    sales.assert_books_hold()
