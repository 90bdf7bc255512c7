"""`make screenshots` retakes the pictures in docs/screenshots. It is no part of the test suite."""

from io import BytesIO

from django.conf import settings
from PIL import Image

from ordering.demo.loading import load_demo
from tests.browser.kiosk import Kiosk

FOLDER = settings.ASSETS_DIR / "docs" / "screenshots"
GAP = 48


def shoot(page):
    page.wait_for_function("[...document.images].every(image => image.complete || image.loading == 'lazy')")
    page.wait_for_timeout(300)
    return Image.open(BytesIO(page.screenshot()))


def save(name, *shots, width=1400):
    """Side by side."""
    sheet = Image.new("RGB", (sum(shot.width + GAP for shot in shots) - GAP, shots[0].height), "white")
    for position, shot in enumerate(shots):
        sheet.paste(shot, (position * (shot.width + GAP), 0))
    sheet.thumbnail((width, sheet.height))
    FOLDER.mkdir(exist_ok=True)
    sheet.save(FOLDER / f"{name}.webp", quality=88)


def test_retake(new_page):
    load_demo()
    kiosk = Kiosk(new_page()).open()
    shots = [shoot(kiosk.page)]
    kiosk.tap("Take away")
    kiosk.tap("Burgers", within=kiosk.page.get_by_role("navigation"))
    shots.append(shoot(kiosk.page))
    kiosk.choose("Classic Meal", category="Meals")
    kiosk.tap("Maxi")
    save("kiosk", *shots, shoot(kiosk.page))
