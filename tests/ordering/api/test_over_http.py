"""Against gunicorn itself: Django's test server neither reads chunked bodies nor runs several processes."""

import json
import os
import re
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from threading import Barrier
from urllib.parse import urlsplit

import pytest
from django.conf import settings
from django.db import connection

from ordering.models import Order, Payment
from tests.ordering.api.integrator import cart_of
from tests.restaurant import stock_of

pytestmark = pytest.mark.django_db(transaction=True)


def environment():
    """For processes that use this test's database."""
    name = connection.settings_dict["NAME"]
    if connection.vendor == "sqlite":
        url = f"sqlite:///{name}"
    else:
        url = urlsplit(os.environ["DATABASE_URL"])._replace(path=f"/{name}").geturl()
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    ours = {"DATABASE_URL": url, "DJANGO_SETTINGS_MODULE": "wakdo.settings", "PATH": path}
    return {**os.environ, **ours, "no_proxy": "127.0.0.1"}


@contextmanager
def gunicorn():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        options = ["--bind", f"fd://{listener.fileno()}", "--workers", "2", "--threads", "10", "--preload"]
        command = [sys.executable, "-m", "gunicorn", "wakdo.wsgi", *options]
        with subprocess.Popen(command, env=environment(), pass_fds=[listener.fileno()]) as server:
            try:
                yield f"127.0.0.1:{listener.getsockname()[1]}"
            finally:
                server.terminate()


def post(host, caller, path, body, *, key, start=None):
    """A body that is a list is sent in chunks."""
    with closing(HTTPConnection(host, timeout=60)) as link:
        link.connect()
        if start:
            start.wait(60)
        link.request("POST", f"/api/v1{path}", body, {**caller.headers, "Idempotency-Key": key})
        response = link.getresponse()
        return response.status, json.load(response)


def twenty_at_once(host, caller, path, body, *, key):
    start = Barrier(20)
    with ThreadPoolExecutor(20) as pool:
        return list(
            pool.map(lambda _: post(host, caller, path, json.dumps(body), key=key, start=start), range(20))
        )


def test_twenty_overlapping_requests_with_one_key_are_one_and_chunks_count_towards_the_limit(
    till, restaurant
):
    cart = cart_of(restaurant.burger)
    with gunicorn() as host:
        placed = twenty_at_once(host, till, "/orders", cart, key="order")
        number = Order.objects.get().order_number
        cash = {"method": "cash", "amount_cents": 1000}
        paid = twenty_at_once(host, till, f"/orders/{number}/payments", cash, key="payment")
        chunks = [json.dumps(cart).ljust(1024).encode(), *[b" " * 1024] * 255]
        at_limit = post(host, till, "/quotes", chunks, key="")
        past_limit = post(host, till, "/quotes", [*chunks, b" "], key="")

    assert (placed[0][0], placed[0][1]["number"]) == (201, number)
    assert placed == [placed[0]] * 20
    assert (paid[0][0], paid[0][1]["change_cents"]) == (201, 400)
    assert paid == [paid[0]] * 20
    assert (Payment.objects.count(), stock_of(restaurant.bun)) == (1, 99)
    assert (at_limit[0], at_limit[1]["total_ttc_cents"]) == (200, 600)
    assert (past_limit[0], past_limit[1]["code"]) == (413, "too_large")


def test_the_manuals_walk_through_prints_what_it_says(restaurant, live_server):
    manual = (settings.ASSETS_DIR / "docs/api.md").read_text()
    script = "".join(re.findall(r"```sh\n(.*?)```", manual, re.DOTALL))
    script = script.replace("http://127.0.0.1:8000", live_server.url.replace("localhost", "127.0.0.1"))

    printed = subprocess.check_output(
        ["bash", "-euo", "pipefail", "-c", script], env=environment(), text=True
    )

    assert printed.splitlines() == re.findall(r"^# (.*)", script, re.MULTILINE)
    order = Order.objects.get()
    assert (order.status, order.paid_cents, order.placed_by) == ("delivered", 1200, "Delivery partner")
