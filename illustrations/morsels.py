"""Bite-sized pieces, about 50 across, for the top of a salad or the inside of a wrap."""

from illustrations.palette import (
    BACON,
    BEEF,
    CHARCOAL,
    CREAM,
    CRUMB,
    DARK_GREEN,
    GREEN,
    ORANGE,
    PURPLE,
    RED,
    WHITE,
    darker,
    lighter,
)
from illustrations.shapes import (
    at,
    fill,
    lump,
    oval,
    shine,
    slab,
    solid,
    specks,
    stroke,
)


def breaded(outline: str, colour: str = CRUMB, *, reach: float = 40) -> str:
    box = (-reach, -reach, reach, reach)
    count = round(reach * reach / 55)
    crumbs = specks(box, count, darker(colour, 0.25)) + specks(box, count, lighter(colour, 0.5), 2.5)
    crust = stroke(outline, darker(colour, 0.25), 3.5, 0.7)
    return solid(outline, colour, crumbs, crust, depth=reach / 7)


def _leaf(colour: str, outline: str) -> str:
    veins = "M0 32V-24M0 14l-16-14M0 14l16-14M0-4l-12-12M0-4l12-12"
    return solid(outline, colour, stroke(veins, lighter(colour, 0.5), 2.2), depth=3)


def _strips(colour: str, width: float) -> str:
    strips = "M-22 4Q-2-14 22-6M-18 13Q2-2 22 6M-14-10Q0 0 8 16"
    return stroke(strips, darker(colour), width + 2) + at(0, -1, stroke(strips, colour, width))


def _round_slice(skin: str, flesh: str, seeds: str, radius: float) -> str:
    return (
        solid(oval(0, 0, radius), skin, depth=2)
        + fill(oval(0, 0, radius - 3.5), flesh)
        + stroke("M0-5v-3M5-1l3-1M3 5l2 2M-3 5l-2 2M-5-1l-3-1", seeds, 3)
    )


def _prawn() -> str:
    curl = "M15-10C4-26-22-18-20 2Q-17 18 2 17"
    return (
        fill("M0 17l20-9-4 9 4 9Z", RED)
        + stroke(curl, "#f2764e", 16)
        + stroke(curl, "#ffb08c", 8)
        + stroke("M2-24l-2 13M-17-19l8 10M-27 2l13-1M-15 20l6-10", CREAM, 2)
    )


_TOMATO = _round_slice("#dd2a1b", "#f4573c", "#ffd37a", 18)
_CUBE = solid(slab(-11, -11, 22, 22, 4), "#e8b05a", specks((-9, -9, 7, 9), 6, "#b8742a", 2), depth=4)
_PEARL = solid(oval(0, 0, 14), "#fffcf4", depth=3)
_OLIVE = stroke(oval(0, 0, 8, 7), CHARCOAL, 7) + shine("M-8-3q2-5 7-5", 2, 0.4)

MORSELS = {
    "lettuce": _leaf(GREEN, lump(32, 36, bumps=10, rough=0.17)),
    "rocket": _leaf("#55a63b", lump(23, 38, bumps=7, rough=0.36, seed=2)),
    "tomato": _TOMATO,
    "cherry-tomatoes": _TOMATO,
    "cucumber": _round_slice(DARK_GREEN, "#e0f2b8", "#a9cf74", 21),
    "jalapenos": _round_slice("#2f8330", "#9fd25a", CREAM, 14),
    "goat-cheese": _round_slice("#ecd7ac", WHITE, "#f6eedc", 24),
    "carrot": _strips(ORANGE, 4),
    "red-cabbage": _strips(PURPLE, 5),
    "peppers": _strips(RED, 7),
    "cheddar": solid(slab(-24, -8, 48, 16, 4), "#ffb81c", depth=3),
    "cheese-shavings": solid("M-22-4L16-14L22 4L-14 12Z", "#fff0b8", depth=2),
    "red-onion": stroke(oval(0, 0, 17, 14), PURPLE, 6) + stroke(oval(0, 0, 15, 12), "#f3d9ec", 2.5),
    "avocado": solid("M-32-8Q0 4 32-8Q24 18 0 18T-32-8Z", "#6fa832", fill(oval(0, -4, 28, 16), "#d9e680")),
    "egg": solid(oval(0, 0, 27, 20), "#fffcf4", depth=3) + solid(oval(3, 0, 12), "#ffb61e", depth=2),
    "croutons": _CUBE,
    "mozzarella": at(-9, -4, _PEARL) + at(11, 5, _PEARL),
    "olives": _OLIVE,
    "quinoa": solid(lump(27, 18), "#e9cb8e", specks((-26, -16, 24, 16), 40, "#b9854a", length=0.2)),
    "walnuts": solid(
        lump(18, 14, rough=0.25),
        "#b97a3e",
        stroke("M-14 0h28M-10-6q5 4 10 0t10 0M-10 6q5-4 10 0t10 0", "#7d4720", 1.8),
        depth=2,
    ),
    "bacon": solid(slab(-20, -9, 40, 18, 4), BACON, stroke("M-20 0q10-5 20 0t20 0", "#f6b79a", 4), depth=2),
    "grilled-chicken": solid(
        slab(-36, -14, 72, 28, 13),
        "#e8b67a",
        stroke("M-16-14l-8 28M2-14l-8 28M20-14l-8 28", "#96532a", 4),
        depth=4,
    ),
    "crispy-chicken": breaded(lump(30, 22), "#df8a24", reach=28),
    "beef": breaded(lump(29, 21), BEEF, reach=28),
    "falafel": breaded(lump(23, 22), "#9c6429", reach=22) + breaded(lump(16, 15), "#b5b24c", reach=16),
    "prawns": _prawn(),
}
