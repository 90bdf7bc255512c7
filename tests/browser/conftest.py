"""Real Chromium against a real server. Tests that use `page` or `new_page` get a database that commits."""

import os

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.test.testcases import QuietWSGIRequestHandler
from playwright.sync_api import expect, sync_playwright

from tests.browser.chromium import HOW_TO_INSTALL, launch

# Playwright keeps an event loop in the test's thread, which Django would take for async code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
# Headers and body are sent apart, and the body would otherwise wait for the headers' acknowledgement.
QuietWSGIRequestHandler.disable_nagle_algorithm = True
expect.set_options(timeout=15_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        chromium = launch(playwright)
        if chromium is None:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"No browser. {HOW_TO_INSTALL}")
        yield chromium
        chromium.close()


@pytest.fixture
def new_page(browser, live_server, transactional_db, settings):
    """Opens a page in a browser of its own. A script error or a content policy breach fails the test.

    Demo mode is on, so that kiosks and boards need no pairing. A test may turn it off.
    """
    settings.WAKDO_DEMO = True
    contexts, errors = [], []

    def note_breach(message):
        if "Content Security Policy" in message.text:
            errors.append(f"{message.location['url']}: {message.text}")

    def open_page(width=1080, height=1920, *, locale="en-GB", **options):
        options = {"reduced_motion": "reduce", **options}
        context = browser.new_context(
            base_url=live_server.url, viewport={"width": width, "height": height}, locale=locale, **options
        )
        context.set_default_timeout(15_000)
        contexts.append(context)
        context.on("console", note_breach)
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture(scope="session")
def axe():
    """`axe(page)` fails the test if axe finds anything."""
    checker = Axe()

    def check(page):
        options = {"resultTypes": ["violations"], "rules": {"target-size": {"enabled": True}}}
        results = checker.run(page, options=options)
        assert results.violations_count == 0, f"{page.url}\n{results.generate_report()}"

    return check
