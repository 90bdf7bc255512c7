"""A cook at the kitchen display, in English."""

from playwright.sync_api import expect

from tests.browser.till import Till

SIZE = (1920, 1080)


class Kitchen:
    def __init__(self, page):
        self.page = page
        self.tickets = page.get_by_role("article")
        self.totals = page.get_by_role("region", name="Still to make").get_by_role("listitem")

    def open_as(self, user):
        Till(self.page).open_as(user, "/kitchen/display")
        return self

    def ticket(self, number):
        return self.page.get_by_role("article", name=number)

    def key_of(self, number):
        key = self.ticket(number).locator("kbd")
        expect(key).not_to_be_empty()
        return key.inner_text()

    def mark_ready(self, number):
        self.page.get_by_role("button", name=f"Mark {number} ready").click()
        expect(self.ticket(number)).to_have_count(0)

    def recall(self, number):
        self.page.get_by_role("button", name=f"Recall {number}").click()
        expect(self.ticket(number)).to_be_visible()

    def acknowledge(self, number):
        self.page.get_by_role("button", name=f"Seen: {number} is cancelled").click()
        expect(self.ticket(number)).to_have_count(0)
