"""Programs and browsers that call a real server."""

import json
from contextlib import closing
from http.client import HTTPConnection, HTTPException, HTTPMessage
from http.cookies import SimpleCookie
from typing import NamedTuple
from urllib.parse import urlencode
from uuid import uuid4

from tests.markup import Markup

LOST = (ConnectionError, HTTPException)
# Less than the 50 seconds that MariaDB, left to itself, waits for a lock. A request that hangs is a failure.
ANSWER_SECONDS = 40


class Answer(NamedTuple):
    status: int
    headers: HTTPMessage
    body: str

    @property
    def json(self):
        return json.loads(self.body)

    @property
    def words(self):
        return Markup(self.body).text

    @property
    def is_busy(self):
        return self.status == 503 and self.json["code"] == "busy" and "Retry-After" in self.headers


def send(server, method, path, body=None, headers=()):
    with closing(HTTPConnection("127.0.0.1", server.port, timeout=ANSWER_SECONDS)) as link:
        link.request(method, path, body, {"Accept-Language": "en", **dict(headers)})
        response = link.getresponse()
        return Answer(response.status, response.headers, response.read().decode())


class Call:
    """A request to the API, which keeps its idempotency key however often it is sent."""

    def __init__(self, token, path, body):
        self._path, self._body = f"/api/v1{path}", json.dumps(body)
        self._headers = {"Authorization": f"Bearer {token}", "Idempotency-Key": uuid4().hex}

    def send_to(self, server):
        return send(server, "POST", self._path, self._body, self._headers)


class Browser:
    """It takes its cookies to whichever server it is sent, as it would behind a load balancer."""

    def __init__(self):
        self.cookies = SimpleCookie()

    def get(self, server, path):
        return self._send(server, "GET", path)

    def post(self, server, path, **fields):
        form = urlencode({"csrfmiddlewaretoken": self.cookies["csrftoken"].value, **fields})
        return self._send(server, "POST", path, form, {"Content-Type": "application/x-www-form-urlencoded"})

    def _send(self, server, method, path, body=None, headers=()):
        cookies = "; ".join(f"{name}={cookie.value}" for name, cookie in self.cookies.items())
        answer = send(server, method, path, body, {"Cookie": cookies, **dict(headers)})
        for cookie in answer.headers.get_all("Set-Cookie", ()):
            self.cookies.load(cookie)
        return answer
