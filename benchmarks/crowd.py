"""Clients that place and pay through the API without a pause, while kitchen screens poll.

They share the machine with the server, so they speak just enough HTTP, all from one thread.
"""

import asyncio
import json
import time
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from uuid import uuid4

from django.db.models import F
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from benchmarks.orders import usual_cart
from benchmarks.server import HOST
from ordering.models import Order, Status
from rbac.actors import SYSTEM
from rbac.models import DeviceKind, Role
from rbac.tokens import create_token
from tests.factories import pair
from wakdo.db.transactions import service

KITCHEN_SCREENS = 2
POLL_SECONDS = 1
TICKETS = 20
PATIENCE_SECONDS = 30


class Answer(NamedTuple):
    status: int
    head: bytes
    body: bytes


class Line:
    """One connection, kept open as a browser's is."""

    def __init__(self, port: int, headers: Mapping[str, str]) -> None:
        self._port = port
        self._headers = "".join(f"{name}: {value}\r\n" for name, value in {"Host": HOST, **headers}.items())
        self._streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def post(self, address: str, document: object) -> Answer:
        headers = f"Content-Type: application/json\r\nIdempotency-Key: {uuid4().hex}\r\n"
        return await self.ask(f"POST {address}", headers, json.dumps(document))

    async def ask(self, request_line: str, headers: str, body: str = "") -> Answer:
        """Status 0 stands for no answer. Nothing is sent twice."""
        request = f"{request_line} HTTP/1.1\r\n{self._headers}{headers}Content-Length: {len(body)}\r\n\r\n"
        try:
            async with asyncio.timeout(PATIENCE_SECONDS):
                self._streams = reader, writer = self._streams or await asyncio.open_connection(
                    HOST, self._port
                )
                writer.write((request + body).encode())
                head = await reader.readuntil(b"\r\n\r\n")
                content = await reader.readexactly(int(_header(head, b"Content-Length") or 0))
        except (OSError, EOFError) as error:
            self.close()
            return Answer(0, b"", repr(error).encode())
        if _header(head, b"Connection") == "close":
            self.close()
        return Answer(int(head[9:12]), head, content)

    def close(self) -> None:
        if self._streams:
            self._streams[1].close()
        self._streams = None


def _header(head: bytes, name: bytes) -> str:
    return head.partition(b"\r\n%s: " % name)[2].partition(b"\r\n")[0].decode()


@dataclass
class Tally:
    seconds: float = 0
    numbers: list[str] = field(default_factory=list)  # of the orders that were placed and paid
    milliseconds: list[float] = field(default_factory=list)  # for each of them, both calls together
    poll_milliseconds: list[float] = field(default_factory=list)
    sold_out: int = 0
    errors: Counter[str] = field(default_factory=Counter)

    @property
    def rate(self) -> float:
        return len(self.numbers) / self.seconds

    def add(self, other: "Tally") -> None:
        for name, more in vars(other).items():
            setattr(self, name, getattr(self, name) + more)

    def fail(self, answer: Answer) -> None:
        self.errors[f"{answer.status} {answer.body[:200].decode(errors='replace')}"] += 1


class Crowd:
    def __init__(self, port: int) -> None:
        _token, secret = create_token(name="Rush", role=Role.objects.get(code="admin"), by=SYSTEM)
        self.port, self.headers = port, {"Authorization": f"Bearer {secret}"}
        self.cart = {"source": "kiosk", "service_mode": "takeaway", "lines": usual_cart().as_json()["lines"]}
        self._screens = [_paired_kitchen() for _ in range(KITCHEN_SCREENS)]

    def rush(self, clients: int, *, until: Callable[[Tally], bool]) -> Tally:
        """Every client finishes the order that it has begun."""
        return asyncio.run(self._rush(clients, until))

    async def _rush(self, clients: int, until: Callable[[Tally], bool]) -> Tally:
        tally, start = Tally(), time.perf_counter()

        async def keep_ordering() -> None:
            line = Line(self.port, self.headers)
            while not until(tally):
                await self._order(line, tally)
                tally.seconds = time.perf_counter() - start
            line.close()

        async with asyncio.TaskGroup() as tasks:
            kitchen = [tasks.create_task(self._poll(screen, tally)) for screen in self._screens]
            kitchen.append(tasks.create_task(_keep_up()))
            await asyncio.gather(*(keep_ordering() for _ in range(clients)))
            for task in kitchen:
                task.cancel()
        return tally

    async def _order(self, line: Line, tally: Tally) -> None:
        start = time.perf_counter()
        answer = await line.post("/api/v1/orders", self.cart)
        if answer.status == 201:
            answer = await line.post(*payment_for(json.loads(answer.body)))
        if answer.status == 201 and (order := json.loads(answer.body))["status"] == "paid":
            tally.numbers.append(order["number"])
            tally.milliseconds.append((time.perf_counter() - start) * 1000)
        elif answer.status == 409 and json.loads(answer.body)["code"] == "out_of_stock":
            tally.sold_out += 1
        else:
            tally.fail(answer)

    async def _poll(self, screen: Mapping[str, str], tally: Tally) -> None:
        line, etag = Line(self.port, screen), '"none"'
        try:
            while True:
                start = time.perf_counter()
                answer = await line.ask(f"GET {reverse('kitchen:poll')}", f"If-None-Match: {etag}\r\n")
                tally.poll_milliseconds.append((time.perf_counter() - start) * 1000)
                if answer.status in (200, 304):
                    etag = _header(answer.head, b"ETag")
                else:
                    tally.fail(answer)
                await asyncio.sleep(POLL_SECONDS)
        finally:
            line.close()


def payment_for(order: Mapping[str, Any]) -> tuple[str, dict[str, Any]]:
    return f"/api/v1/orders/{order['number']}/payments", {
        "method": "card",
        "amount_cents": order["due_cents"],
    }


def _paired_kitchen() -> dict[str, str]:
    pair(browser := Client(), DeviceKind.KITCHEN, role_code="kitchen")
    cookies = "; ".join(f"{name}={cookie.value}" for name, cookie in browser.cookies.items())
    return {"Cookie": cookies, "HX-Request": "true"}


async def _keep_up() -> None:
    while True:
        await asyncio.sleep(POLL_SECONDS / 4)
        await asyncio.to_thread(clear_the_rail)


@service
def clear_the_rail() -> None:
    """Stands for cooks who keep up, in one statement: no real screen holds thousands of tickets."""
    made = sorted(Order.objects.filter(status=Status.PAID).values_list("pk", flat=True))[:-TICKETS]
    now = timezone.now()
    Order.objects.filter(pk__in=made).update(
        status=Status.DELIVERED, ready_at=now, delivered_at=now, version=F("version") + 1
    )
