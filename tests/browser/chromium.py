"""Finds a Chromium for the browser tests. Run as a module, it fetches one if there is none."""

import shutil
import subprocess
import sys
from contextlib import suppress

from playwright.sync_api import Error, sync_playwright

HOW_TO_INSTALL = (
    "Install Chromium (`apt install chromium`) or run `.venv/bin/playwright install --with-deps chromium`."
)
# The first is the same engine without a browser's windows, and takes about half the processor time.
NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]


def launch(playwright):
    """One on the PATH, or else Playwright's own; `None` if none starts."""
    on_path = filter(None, map(shutil.which, NAMES))
    for path in [*on_path, None]:
        with suppress(Error):
            return playwright.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-quic"])
    return None


def is_there():
    with sync_playwright() as playwright:
        return launch(playwright) is not None


if __name__ == "__main__" and not is_there():
    print("No Chromium here; asking Playwright for one.", flush=True)
    with suppress(subprocess.TimeoutExpired):
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], timeout=180)
    if not is_there():
        print(f"The tests in tests/browser will be skipped. {HOW_TO_INSTALL}")
