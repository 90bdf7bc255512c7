"""A cashier at the drawer's screen, in English."""

from playwright.sync_api import expect


class DrawerScreen:
    def __init__(self, page):
        self.page = page

    def touch(self, *names):
        for name in names:
            self.page.get_by_role("button", name=name, exact=True).click()

    def go(self):
        self.page.get_by_role("navigation").get_by_role("link", name="Drawer").click()
        self.page.wait_for_url("**/drawer")
        return self

    def open(self, keys):
        self.touch(*keys, "Open the drawer")
        expect(self.page.get_by_role("heading", name="Pay in or out")).to_be_visible()

    def pay_out(self, keys, reason):
        self.touch(*keys, reason, "Pay out")
        expect(self.page.get_by_role("status")).to_contain_text("paid out")

    def count(self, pieces):
        self.touch("Count and close")
        for value, number in pieces.items():
            self.page.get_by_label(value, exact=True).click()
            self.touch(*str(number))
