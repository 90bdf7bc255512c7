"""Times every back-office page through Django's whole stack, over a large history.

Pages are found rather than listed: every route that takes no argument, a row of each model, and then
whatever those link to, once for each kind of address. CPU time is this process's, so it leaves MariaDB out.
"""

import logging
import time
from collections import deque
from collections.abc import Iterator
from datetime import timedelta
from functools import partial
from statistics import median
from typing import Any
from urllib.parse import parse_qsl, urldefrag, urljoin, urlsplit

from bs4 import BeautifulSoup
from django.contrib import admin
from django.db.models import Count
from django.test import Client
from django.urls import NoReverseMatch, get_resolver, resolve, reverse
from django.utils import timezone

from benchmarks.harness import Report, recorded_statements, timings
from benchmarks.volume import fill_history, report_size
from ordering.models import Order
from rbac.actors import SYSTEM
from rbac.models import Device, DeviceKind, User
from stock.models import Ingredient, StockMovement
from stock.services.inventory import DeliveryLine, receive_delivery
from wakdo.service_day import service_day

ROUNDS = 3
PAGE_MILLISECONDS = 500
MONTH_MILLISECONDS = 1000
# Each value of these is a page of its own, because it decides how much is read.
TELLING_PARAMETERS = {"period", "format"}
MONTHS = {"30-days", "this-month", "last-month"}


def measure(report: Report) -> None:
    fill_history()
    _receive_lots()
    Device.objects.create(name="Borne 1", kind=DeviceKind.KIOSK)
    report_size(report)
    time_pages(report)


def _receive_lots() -> None:
    """Ten dated lots of every ingredient, some of them due."""
    today, ingredients = timezone.localdate(), Ingredient.objects.values_list("pk", flat=True)
    lines = [
        DeliveryLine(pk, 1, today + timedelta(days=days)) for pk in ingredients for days in range(2, 42, 4)
    ]
    receive_delivery(lines=lines, by=SYSTEM)


def time_pages(report: Report) -> None:
    logging.getLogger("django.request").setLevel(logging.ERROR)  # some routes refuse a GET
    client = Client()
    client.force_login(User.objects.get(role__code="admin"))
    reached = set()
    for url in _crawl(client):
        reached.add(resolve(urlsplit(url).path).url_name)
        _time_page(report, client, url)
    print("  Not a page, or linked from none:", ", ".join(sorted(_routes() - reached)))


def _time_page(report: Report, client: Client, url: str) -> None:
    request = partial(_fetch, client, url)
    cpu_before = time.process_time()
    with recorded_statements() as statements:
        milliseconds = median(timings(request, times=ROUNDS, warm_up=0))
    cpu = (time.process_time() - cpu_before) * 1000 / ROUNDS
    label = (
        f"{url.removeprefix('/admin/')[:56]:<56} {len(statements) // ROUNDS:>3} queries {cpu:>5.0f} ms CPU"
    )
    target = MONTH_MILLISECONDS if _is_a_month_of_statistics(url) else PAGE_MILLISECONDS
    report.figure(label, milliseconds, "ms", at_most=target)


def _is_a_month_of_statistics(url: str) -> bool:
    address = urlsplit(url)
    query = dict(parse_qsl(address.query))
    is_statistics = address.path.startswith((reverse("admin:stats"), reverse("admin:dashboard")))
    return is_statistics and (query.get("period") in MONTHS or "first" in query)


def _crawl(client: Client) -> Iterator[str]:
    waiting, seen = deque(_starting_points()), set()
    while waiting:
        url = waiting.popleft()
        if (kind := _kind(url)) in seen:
            continue
        seen.add(kind)
        response, body = _fetch(client, url)
        if response.status_code != 200:  # a redirect or a refusal would be quick, and is not a page
            continue
        yield url
        if response["Content-Type"].startswith("text/html"):
            links = BeautifulSoup(body, "html.parser").select("a[href]")
            targets = [urldefrag(urljoin(url, str(link["href"]))).url for link in links]
            waiting.extend(filter(_is_worth_following, targets))


def _is_worth_following(url: str) -> bool:
    """One filter at a time, beside the period: their combinations run into the thousands."""
    parameters = set(dict(parse_qsl(urlsplit(url).query))) - {"period", "first", "last"}
    is_plain = len(parameters) <= 1 and "_changelist_filters" not in parameters
    return is_plain and url.startswith(reverse("admin:index"))


def _starting_points() -> Iterator[str]:
    """The heaviest of each kind comes first."""
    busiest = StockMovement.objects.values_list("ingredient").annotate(n=Count("pk")).latest("n")[0]
    yield reverse("admin:stock_ingredient_change", args=[busiest])
    colleague = User.objects.exclude(role__code="admin").earliest("pk")
    yield reverse("admin:rbac_user_change", args=[colleague.pk])
    yesterday = service_day() - timedelta(days=1)
    yield f"{reverse('admin:stats')}?first={yesterday - timedelta(days=30)}&last={yesterday}"
    yield f"{reverse('admin:orders')}?q={Order.objects.latest('pk').short_number}"
    for name in sorted(_routes()):
        try:
            yield reverse(f"admin:{name}")
        except NoReverseMatch:
            continue
    for model in admin.site._registry:
        if row := model._default_manager.first():
            for page in ("change", "history", "delete"):
                yield reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_{page}", args=[row.pk])


def _routes() -> set[str]:
    _, resolver = get_resolver().namespace_dict["admin"]
    return {name for name in resolver.reverse_dict if isinstance(name, str)}


def _kind(url: str) -> tuple[object, ...]:
    address = urlsplit(url)
    route, query = resolve(address.path), parse_qsl(address.query)
    words = [value for value in route.kwargs.values() if str(value).isalpha()]
    parameters = [(key, value if key in TELLING_PARAMETERS else "") for key, value in query]
    return route.url_name, *words, *sorted(parameters)


def _fetch(client: Client, url: str) -> tuple[Any, bytes]:
    """A streamed answer does its work as it is read."""
    response = client.get(url)
    return response, response.getvalue()
