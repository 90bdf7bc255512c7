"""The closings page, in English, for a page that is logged in with `stats.read`."""


class ClosingsPage:
    def __init__(self, page):
        self.page = page

    def open(self):
        self.page.goto("/admin/closings/")
        return self

    def close_day(self):
        """Ends on the new closing, and returns its net total as shown."""
        self.open()
        self.page.get_by_role("button", name="Close the day").click()
        self.page.get_by_role("button", name="Freeze the totals").click()
        self.page.wait_for_url("**/admin/closings/day/*/")
        return self.net_total()

    def net_total(self):
        return self.page.locator("[data-net]").inner_text()
