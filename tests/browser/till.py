"""A member of staff at the till, in English, for any browser test that needs an order paid or handed over."""

import re
from contextlib import contextmanager
from urllib.parse import urljoin

from django.conf import settings
from django.test import Client
from playwright.sync_api import expect

SIZE = (1280, 800)


class Till:
    def __init__(self, page):
        self.page = page
        self.panel = page.locator("#panel")

    def log_in(self, email, password):
        self.page.goto("/login/")
        self.page.get_by_label("E-mail address").fill(email)
        self.page.get_by_label("Password").fill(password)
        self.page.get_by_role("button", name="Log in").click()
        expect(self.panel).to_be_visible()
        return self

    def open_as(self, user, route="/counter/orders"):
        """Skips the login form, and with it the hashing of a password."""
        client = Client()
        client.force_login(user)
        name = settings.SESSION_COOKIE_NAME
        self.page.goto("/static/favicon.svg")
        self.page.context.add_cookies(
            [{"name": name, "value": client.cookies[name].value, "url": urljoin(self.page.url, "/")}]
        )
        self.page.goto(route)
        return self

    def queue(self, name):
        return self.page.get_by_role("region", name=name)

    def card(self, number, queue=None):
        return (self.queue(queue) if queue else self.page.locator("#queues")).get_by_role("link", name=number)

    def open(self, number):
        with self._redrawn():  # the panel may be showing this order already
            self.card(number).click()
        expect(self.panel.get_by_role("heading", name=number)).to_be_visible()

    def touch(self, *names):
        """Taps that leave the panel as it is: keys, banknotes and phrases."""
        for name in names:
            self.panel.get_by_role("button", name=name, exact=True).click()

    def tap(self, name):
        """A tap that draws the panel again."""
        with self._redrawn():
            self.touch(name)

    @contextmanager
    def _redrawn(self):
        before = self.panel.locator("#panel-title").element_handle()
        yield
        self.page.wait_for_function("before => !before.isConnected", arg=before)

    def tile(self, name):
        """Searches for it, so that its category needn't be known."""
        self.page.get_by_label("Search for a product").fill(name)
        return self.page.locator(".tile").filter(has=self.page.get_by_text(name, exact=True))

    def ring(self, *names):
        """Plain products, one tap each."""
        for name in names:
            with self._redrawn():
                self.tile(name).get_by_role("button").first.click()

    def build(self, name, choices=(), *, size=None, without=(), extra=(), note=""):
        """A menu, with a choice for each slot in order, or a product with changes."""
        with self._redrawn():
            self.tile(name).get_by_role("button").last.click()
        if size:
            self.panel.get_by_role("radio", name=size).check()
        for slot, choice in enumerate(choices):
            options = self.panel.get_by_role("group").nth(slot)
            options.get_by_role("radio", name=re.compile(rf"^{re.escape(choice)}( \+.*)?$")).check()
        for ingredient in without:
            self.panel.get_by_role("checkbox", name=ingredient, exact=True).check()
        self.touch(*(f"{ingredient}: one more" for ingredient in extra))
        self.panel.get_by_label("A note for the kitchen").fill(note)
        self.tap("Add to the ticket")

    def eat_in(self, table=""):
        self.tap("Eat in")
        self.panel.get_by_label("Table").fill(table)

    def place(self):
        """Places the ticket, which opens the payment pad, and returns the order's short number."""
        self.tap("Take payment")
        return self.panel.locator("h2.number").inner_text()

    def sell(self, *names, method="Cash"):
        """Rings up plain products and takes the exact amount."""
        self.ring(*names)
        number = self.place()
        self.pay(method)
        return number

    def find(self, number):
        with self._redrawn():
            self.page.get_by_role("button", name="Find an order").click()
        self.touch(*number)
        self.tap("Find")

    def pay(self, method="Cash", *, keys="", banknotes=()):
        """With neither keys nor banknotes, the exact amount."""
        self.touch(*keys, *(f"€{euros}" for euros in banknotes))
        self.tap(method)

    def cancel(self, reason, *, food=None):
        self.tap("Cancel order")
        self.panel.get_by_label("Why is it cancelled?").fill(reason)
        if food:
            self.panel.get_by_label(food).check()
        self.tap("Confirm cancellation")
