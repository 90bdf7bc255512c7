"""Ices, cakes and the fruit pouch."""

from math import cos, sin

from illustrations.drawing import Drawing
from illustrations.packaging import badge
from illustrations.palette import (
    BLUE,
    CHOCOLATE,
    CREAM,
    DARK_GREEN,
    GREEN,
    PINK,
    WHITE,
    YELLOW,
    darker,
    lighter,
)
from illustrations.produce import APPLE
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

SWIRL_TIERS = (
    "M-84 4C-98-30-60-46 0-48S96-34 84 4Z",
    "M-64-34C-78-64-40-78 4-82S78-58 60-44Q0-20-64-34Z",
    "M-40-72C-48-98-6-98 4-126C30-116 54-92 38-80Q0-62-40-72Z",
)
SWIRL_COATS = (
    "M-90-44H90V-30Q70-30 66-16C62-4 50-6 48-18Q30-22 8-18Q-2-16-4-8C-8 2-20 0-22-12Q-50-24-90-22Z",
    "M-80-84H80V-64Q50-64 40-56C36-42 22-42 20-54Q-10-58-30-54C-34-42-46-42-48-54Q-60-60-80-58Z",
    "M-50-130H50V-98Q26-98 18-92C14-80 2-80 0-92Q-20-92-50-90Z",
)
NUT = solid(lump(11, 9, bumps=3), "#e2b070", depth=3)


def swirl(colour: str, sauce: str | None = None) -> str:
    """Soft ice cream or whipped cream, 170 wide and 126 tall."""
    return "".join(
        solid(tier, colour, fill(coat, sauce) if sauce else "", depth=6)
        for tier, coat in zip(SWIRL_TIERS, SWIRL_COATS, strict=True)
    )


def sundae(sauce: str, tub: str, topping: str) -> Drawing:
    stripes = stroke("M-58-110L-42 0M-20-110L-14 0M20-110L14 0M58-110L42 0", lighter(tub), 15, 0.45)
    parts = [
        at(50, -130, solid("M-5 0L-10-92Q0-106 10-92L5 0Z", "#e3bd84", depth=3), turn=24),
        at(0, -112, swirl("#fdeecb", sauce), shine("M-8-106Q0-110 4-118M-46-64q8-6 20-8", 3.5)),
        topping,
        solid("M-86-110H86L66-10Q64 0 52 0H-52Q-64 0-66-10Z", tub, stripes, depth=9),
        solid(slab(-93, -117, 186, 15, 7), CREAM, depth=3),
        badge(0, -52, tub, 1.1),
    ]
    return Drawing("".join(parts), width=220, height=240, foot=150)


def chopped_nuts() -> str:
    places = ((-52, -146), (-16, -136), (34, -144), (60, -132), (-26, -180), (26, -182), (6, -206))
    return "".join(at(x, y, NUT, turn=x * 5, scale=0.65) for x, y in places)


def cookies() -> Drawing:
    chunk = solid(lump(14, 11, bumps=3, rough=0.3), CHOCOLATE, shine("M-7-3l5-3", 2, 0.3), depth=3)
    chunks = [
        at(
            23 * step**0.5 * cos(step * 2.4),
            23 * step**0.5 * sin(step * 2.4),
            chunk,
            turn=step * 50,
            scale=1 + step % 3 * 0.15,
        )
        for step in range(12)
    ]
    cracks = stroke("M-60-30l16 8 8-6M10 50l14-10 14 4M20-60l8 14M-40 46l10-8", "#b9772f", 2.5)
    cookie = solid(
        lump(96, 94, rough=0.04),
        "#e2a655",
        specks((-90, -90, 90, 90), 60, "#c4853a"),
        cracks,
        *chunks,
        depth=9,
    )
    markup = at(66, -80, cookie, turn=50, scale=0.84) + at(
        -44, -94, fill(oval(7, 2, 96, 92), CHOCOLATE, 0.15), cookie
    )
    return Drawing(markup, width=296, height=192, foot=230)


def brownies() -> Drawing:
    crumb = specks((-110, -70, 110, 0), 60, "#35170c", 4)
    nuts_inside = [
        at(x, y, NUT, turn=x) for x, y in ((-80, -44), (-30, -24), (-6, -40), (56, -34), (90, -56))
    ]
    nuts_on_top = [at(x, y, NUT, turn=x) for x, y in ((-50, -86), (-4, -100), (14, -76), (54, -88))]
    square = (
        solid(
            "M-110-82H110V-32Q110-26 104-24L22 0Q16 2 10 0L-104-22Q-110-24-110-30Z",
            CHOCOLATE,
            crumb,
            *nuts_inside,
            fill("M16-60L112-86V4H16Z", "#200c05", 0.28),
        )
        + solid(
            "M-106-86L-16-114Q-10-116-4-114L106-88Q114-83 106-79L22-55Q16-53 10-55L-106-77Q-114-81-106-86Z",
            "#7d4327",
            stroke("M-76-82L-20-104L-34-72L22-100L18-66L70-90", "#3a190c", 4.5),
            depth=2,
        )
        + "".join(nuts_on_top)
    )
    markup = at(0, 0, square, scale=1.15) + at(-2, -74, square, turn=-5, scale=0.98)
    return Drawing(markup, width=270, height=192, foot=230)


def doughnut() -> Drawing:
    sprinkles = [
        specks((-112, -78, 112, 56), 17, colour, 5, length=9)
        for colour in (WHITE, YELLOW, lighter(BLUE), "#b3204f")
    ]
    icing = solid(
        lump(120, 76, bumps=10, rough=0.08),
        PINK,
        *sprinkles,
        shine("M-94-18Q-80-50-40-59", 8, 0.45),
    )
    hole = solid(oval(0, 0, 36, 22), "#e5a04b", fill(oval(0, 16, 30, 18), "#8f5220"))
    parts = [
        solid(
            oval(0, -92, 132, 92),
            "#eaa64e",
            stroke("M-130-84Q-100-18 0-18T130-84", "#f9d796", 9),
            depth=9,
        ),
        at(0, -112, icing, stroke(oval(0, -3, 38, 24), darker(PINK, 0.14), 7), at(0, -3, hole)),
    ]
    return Drawing("".join(parts), width=270, height=192, foot=200)


def muffin() -> Drawing:
    berry = solid(oval(0, 0, 12), "#4c4796", stroke("M1-4h.1", "#28235c", 5), shine("M-8-2l2-4", 2), depth=3)
    places = ((-68, -134), (-36, -176), (-20, -134), (14, -192), (26, -154), (66, -168), (70, -128))
    top = (
        "M-98-112C-122-136-98-172-72-180C-60-216-12-224 10-214C46-222 78-200 82-178"
        "C112-164 120-128 96-112Q74-96 50-104Q24-90 0-100Q-26-90-50-104Q-76-96-98-112Z"
    )
    pleats = stroke("".join(f"M{x * 1.35} -110L{x} 0" for x in range(-54, 55, 18)), "#565aa8", 4)
    parts = [
        solid(
            "M-86-112H86L66-8Q64 0 54 0H-54Q-64 0-66-8Z",
            "#7b82d1",
            pleats,
            fill(oval(0, -106, 96, 22), "#28235c", 0.25),
            depth=9,
        ),
        solid(
            top,
            "#e9ac52",
            specks((-100, -210, 100, -104), 44, "#c9832f"),
            specks((-80, -210, 60, -150), 30, CREAM),
            depth=9,
        ),
        *(at(x, y, berry, turn=x) for x, y in places),
        at(92, -13, berry, scale=1.2),
        at(118, -10, berry, turn=40),
    ]
    return Drawing("".join(parts), width=260, height=220, foot=170)


def fruit_pouch() -> Drawing:
    outline = "M-50-196H50Q72-192 72-166Q62-90 74-14Q74 0 58 0H-58Q-74 0-74-14Q-62-90-72-166Q-72-192-50-196Z"
    pouch = (
        solid(slab(-11, -216, 22, 26, 3), "#d9dcc0", depth=3)
        + solid(
            slab(-30, -240, 60, 28, 11),
            DARK_GREEN,
            shine("M-14-233v14M0-233v14M14-233v14", 3, 0.3),
            depth=3,
        )
        + solid(
            outline,
            GREEN,
            fill("M-80-44Q-30-66 10-44T80-46V4H-80Z", darker(GREEN)),
            shine("M-56-170Q-50-120-54-74", 6, 0.4),
            depth=9,
        )
        + fill(oval(0, -112, 48), CREAM)
        + at(0, -108, APPLE, scale=0.8)
    )
    return Drawing(
        at(-32, 0, pouch, turn=-3) + at(70, -44, APPLE, scale=1.15), width=240, height=242, foot=200
    )
