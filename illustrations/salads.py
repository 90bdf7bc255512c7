"""A bowl of leaves under the toppings of its recipe."""

from collections.abc import Iterable
from itertools import cycle
from random import Random

from illustrations.drawing import Drawing
from illustrations.morsels import MORSELS
from illustrations.packaging import badge
from illustrations.palette import CREAM, SHADOW, darker
from illustrations.shapes import at, fill, oval, shine, solid, stroke

BOWL = "M-152-104Q0-62 152-104C148-44 108-12 70-6Q68 2 56 2H-56Q-68 2-70-6C-108-12-148-44-152-104Z"
LEAF_ROWS = ((-178, 70, 4), (-150, 112, 6), (-118, 122, 6), (-96, 84, 4))
TOPPING_ROWS = ((-178, 52, 3), (-146, 88, 4), (-110, 108, 5))


def salad(ingredients: Iterable[str], colour: str) -> Drawing:
    """The first ingredient is the bed of leaves. Dressings and seeds are too fine to show."""
    leaf, *toppings = (MORSELS[name] for name in ingredients if name in MORSELS)
    chance = Random(colour)
    parts = [
        fill(oval(0, -104, 152, 30), darker(colour, 0.35)),
        fill(oval(0, -128, 118, 58), "#2f6d27"),
    ]
    for x, y in _heap(LEAF_ROWS):
        parts.append(at(x, y, leaf, turn=x / 2 + chance.uniform(-25, 25)))
    for (x, y), topping in zip(_heap(TOPPING_ROWS), cycle(toppings)):
        parts.append(at(x + 2, y + 8, fill(oval(0, 0, 21, 16), SHADOW, 0.18)))
        parts.append(at(x, y + chance.uniform(-5, 5), topping, turn=chance.uniform(-35, 35), scale=1.12))
    rim = stroke("M-154-103Q0-61 154-103", CREAM, 12)
    parts.append(solid(BOWL, colour, rim, shine("M-128-74Q-116-44-90-30", 7, 0.3), depth=10))
    parts.append(badge(0, -40, colour, 0.9))
    return Drawing("".join(parts), width=320, height=218, foot=200)


def _heap(rows: Iterable[tuple[int, int, int]]) -> list[tuple[float, float]]:
    """Places along rows given as (height, half width, count), each row lower at its ends."""
    return [
        (half * side, y + (10 if y < -130 else -4) * side * side)
        for y, half, count in rows
        for side in (2 * step / (count - 1) - 1 for step in range(count))
    ]
