"""What goes between two buns, seen from the side and a little above."""

from dataclasses import dataclass
from random import Random

from illustrations.palette import (
    BACON,
    BEEF,
    CREAM,
    CRUMB,
    DARK_GREEN,
    GREEN,
    ORANGE,
    PURPLE,
    RED,
    SHADOW,
    WHITE,
    YELLOW,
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
    smooth,
    solid,
    specks,
    stroke,
)


@dataclass(frozen=True)
class Layer:
    """Drawn upwards from y = 0. The next layer lies `thickness` higher."""

    markup: str
    thickness: float


def sag(x: float) -> float:
    """How far the front of a round layer dips, seen from above."""
    return 13 * (1 - (x / 135) ** 2)


def _patty(colour: str, thickness: float, *marks: str) -> Layer:
    chance = Random(colour)
    across = range(-126, 127, 14)
    front = [(x, sag(x) + chance.uniform(0, 6)) for x in across]
    back = [(-x, -thickness - chance.uniform(0, 5)) for x in across]
    right = [(139, -thickness * 0.2), (135, -thickness * 0.5), (138, -thickness * 0.8)]
    left = [(-x, y) for x, y in reversed(right)]
    face = (-132, -thickness, 130, 12)
    outline = smooth([*front, *right, *back, *left])
    grain = specks(face, 46, darker(colour, 0.27), 3.5, length=4)
    grain += specks(face, 40, lighter(colour, 0.27), 2.6, length=3)
    return Layer(_cast_shadow() + solid(outline, colour, grain, *marks, depth=7), thickness)


def _cast_shadow() -> str:
    return fill("M-118 0Q0 22 118 0v6Q0 40-118 6Z", SHADOW, 0.2)


def _cheese(colour: str, *marks: str) -> Layer:
    outline = (
        "M-128-9H128Q140-4 139 14Q137 21 130 15Q112 4 88 9Q62 14 36 36Q27 43 17 36Q-14 14-52 11"
        "Q-78 9-96 21Q-105 27-111 18Q-117 6-133 7Q-142 2-128-9Z"
    )
    melt = solid(outline, colour, *marks, shine("M-14 14Q6 20 22 30", 3), depth=3)
    return Layer(at(1, 4, fill(outline, SHADOW, 0.25)) + melt, 8)


def _sauce(colour: str) -> Layer:
    outline = (
        "M-116-8H116Q128 0 116 6Q104 7 102 14C101 26 87 26 86 16Q84 9 66 12Q48 20 30 15Q8 11-8 17"
        "Q-30 20-42 15Q-52 13-53 24C-53 38-70 38-70 24Q-70 11-88 11Q-104 13-116 6Q-128 0-116-8Z"
    )
    return Layer(solid(outline, colour, shine("M-65 20v7M91 13v4M-28 13h14", 2.6), depth=2), 7)


def _leaves(colour: str, *, frill: float) -> Layer:
    chance = Random(colour)
    rows = []
    for half, drop, shade in ((139, 9, darker(colour, 0.24)), (147, 0, colour)):
        across = [-half + step * half / 7 for step in range(15)]
        edge = [
            (x, sag(x) + drop + (-1) ** step * frill * chance.uniform(0.4, 1.2))
            for step, x in enumerate(across)
        ]
        veins = "".join(f"M{x * 0.88} {y - 17}L{x} {y - 7}" for x, y in edge[::2])
        lobes = [(x + side, y) for x, y in edge for side in (-2, 2)]
        outline = smooth([*lobes, (half, -14), (100, -16), (-100, -16), (-half, -14)])
        rows.append(solid(outline, shade, stroke(veins, lighter(shade, 0.5), 2), depth=2))
    return Layer("".join(rows), 13)


def _row(piece: str, count: int, thickness: float, *, reach: float = 104, tilt: float = 4) -> Layer:
    """Pieces side by side, the middle ones in front."""
    chance = Random(count)
    across = sorted((reach * (2 * step / (count - 1) - 1) for step in range(count)), key=abs)
    pieces = [
        at(x, sag(x) - thickness / 2 + 1, piece, turn=chance.uniform(-tilt, tilt) - x / 18)
        for x in reversed(across)
    ]
    return Layer("".join(pieces), thickness)


def _slice(skin: str, flesh: str, radius: float) -> str:
    return (
        solid(oval(0, 1, radius, 12), skin, depth=3)
        + fill(oval(0, -3, radius - 4, 7), flesh)
        + shine(f"M{-radius * 0.6} 6q8 3 {radius * 0.5} 3", 2, 0.45)
    )


def _ring(skin: str, flesh: str, radius: float = 34) -> str:
    return stroke(oval(0, 0, radius, 8), skin, 8) + stroke(oval(0, -2, radius - 1, 7), flesh, 3.5)


def _shreds(colour: str) -> Layer:
    strands = "M-17 4Q-4-10 15 1M-12-5Q2 12 18-5"
    tangle = stroke(strands, darker(colour), 7) + at(0, -1, stroke(strands, lighter(colour, 0.1), 4))
    return _row(tangle, 9, 13, reach=114, tilt=30)


def _bacon() -> Layer:
    wave = "M-72 0q12-11 24 0t24 0t24 0t24 0t24 0t24 0"
    rasher = (
        at(0, 2, stroke(wave, darker(BACON, 0.3), 15))
        + stroke(wave, BACON, 13)
        + stroke(wave, "#f6b79a", 3.5)
    )
    return _row(rasher, 2, 12, reach=66)


def _egg() -> Layer:
    white = solid(lump(138, 17, bumps=8, rough=0.07), "#fffaf0", depth=3)
    yolk = "M-62-6H6Q10 10-10 14Q-17 16-17 27C-17 39-33 39-33 27Q-33 16-44 14Q-66 10-62-6Z"
    return Layer(at(0, 0, white, solid(yolk, "#ffa914", shine("M-48 5l12 3", 3), depth=3)), 14)


_GRILL = stroke("".join(f"M{x} -24l-16 36" for x in range(-100, 121, 30)), "#8a4a22", 6, 0.8)
_VEGETABLES = specks((-125, -24, 125, 8), 20, GREEN, 7, length=0.2) + specks(
    (-125, -24, 125, 8), 16, ORANGE, 6
)
_HOLES = fill(oval(26, 24, 6) + oval(-100, 13, 4) + oval(58, 11, 4) + oval(-8, 13, 4), "#dfb145")
_AVOCADO = solid("M-36-6Q0-14 36-6Q30 14 0 14Q-30 14-36-6Z", "#6fa832", fill(oval(0, -3, 30, 11), "#d3e37c"))
_GOAT_CHEESE = solid(slab(-38, -11, 76, 23, 10), "#f7ecd6", fill(oval(0, -5, 33, 6), WHITE), depth=3)
_WALNUT = solid(lump(17, 10, rough=0.25), "#b97a3e", stroke("M-10 0q5-6 10 0t10 0", "#7d4720", 2), depth=2)

LAYERS = {
    "beef": _patty(BEEF, 31),
    "thick-beef": _patty("#68321c", 43),
    "crispy-chicken": _patty("#df8a24", 42),
    "grilled-chicken": _patty("#e3ac6b", 33, _GRILL),
    "fish": _patty("#f0b445", 40),
    "veggie-patty": _patty("#a3822f", 34, _VEGETABLES),
    "rosti": _patty("#f2bd4c", 21),
    "bacon": _bacon(),
    "egg": _egg(),
    "cheddar": _cheese("#ffb81c"),
    "emmental": _cheese("#ffe48c", _HOLES),
    "raclette": _cheese("#ffe9a8", specks((-120, 2, 120, 26), 16, "#e2a445", 4, length=4)),
    "blue-cheese": _cheese("#fbf5e2", specks((-130, 0, 130, 34), 60, "#66909b", 3.5)),
    "goat-cheese": _row(_GOAT_CHEESE, 3, 18, reach=84),
    "lettuce": _leaves(GREEN, frill=7),
    "rocket": _leaves(DARK_GREEN, frill=10),
    "tomato": _row(_slice("#e5301f", "#f9664a", 52), 3, 16, reach=80),
    "pickles": _row(_slice("#55862a", "#b4c95b", 27), 4, 11, reach=94),
    "cucumber": _row(_slice("#2f7d35", "#dcf0b4", 31), 4, 14, reach=98),
    "jalapenos": _row(_ring("#2f8330", "#9fd25a", 16), 6, 13, reach=108, tilt=18),
    "onion": _row(_ring("#e6d7b4", WHITE), 3, 11, reach=86),
    "red-onion": _row(_ring(PURPLE, "#f3d9ec"), 4, 12, reach=94),
    "avocado": _row(_AVOCADO, 4, 16, reach=96, tilt=8),
    "walnuts": _row(_WALNUT, 6, 13, tilt=20),
    "fried-onions": _shreds(CRUMB),
    "onion-confit": _shreds("#9a4f25"),
    "peppers": _shreds(RED),
    "red-cabbage": _shreds(PURPLE),
    "carrot": _shreds(ORANGE),
    "ketchup": _sauce("#cf2318"),
    "mustard": _sauce(YELLOW),
    "mayonnaise": _sauce("#fff0c2"),
    "house-sauce": _sauce("#f9a55e"),
    "barbecue-sauce": _sauce("#7a2513"),
    "pepper-sauce": _sauce("#dcb98c"),
    "hot-sauce": _sauce("#f4511a"),
    "tartar-sauce": _sauce("#f6f3cf"),
    "yogurt-sauce": _sauce(lighter(CREAM)),
    "honey": _sauce("#f5a409"),
}
