"""The public board, in English."""

SIZE = (1920, 1080)


class Board:
    """`in_preparation` and `ready` locate the numbers of a column."""

    def __init__(self, page):
        self.page = page
        self.in_preparation = page.get_by_role("region", name="In preparation").get_by_role("listitem")
        self.ready = page.get_by_role("region", name="Ready").get_by_role("listitem")

    def open(self):
        """In demo mode, or once the browser is paired."""
        self.page.goto("/board/")
        return self
