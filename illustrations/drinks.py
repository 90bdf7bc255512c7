"""Cups, bottles and the coffee."""

from illustrations.desserts import swirl
from illustrations.drawing import Drawing
from illustrations.packaging import badge
from illustrations.palette import (
    BLUE,
    CHARCOAL,
    CHOCOLATE,
    CREAM,
    PINK,
    RED,
    WHITE,
    darker,
    lighter,
)
from illustrations.produce import STRAWBERRY
from illustrations.shapes import at, fill, oval, shine, slab, solid, specks, stroke

CUP = "M-68-204H68L52-12Q51 0 38 0H-38Q-51 0-52-12Z"
BOTTLE = "M-17-240H17V-222C17-206 46-196 46-164V-16Q46 0 30 0H-30Q-46 0-46-16V-164C-46-196-17-206-17-222Z"
CLEAR = "#dcedf2"


def _straw(colour: str) -> str:
    line = "M16-208L24-244L56-256"
    return stroke(line, colour, 11) + shine("M17-227l6 1.4M33-250l2 5M45-255l2 6", 4, 0.85)


def _cup(liquid: str, sleeve: str, *floating: str) -> str:
    return solid(
        CUP,
        liquid,
        fill("M-70-206H70V-186H-70Z", CLEAR),
        fill(oval(0, -186, 66, 7), lighter(liquid, 0.4)),
        *floating,
        solid("M-70-118Q0-104 70-118V-44Q0-30-70-44Z", sleeve, depth=3),
        fill("M46-204H70V0H34Z", darker(liquid, 0.5), 0.14),
        shine("M-52-176L-40-20", 7, 0.35),
    ) + badge(0, -74, sleeve)


def _lid() -> str:
    return solid(slab(-58, -220, 116, 16, 6), "#e6dccb", depth=3) + solid(
        slab(-75, -210, 150, 14, 6), "#f3ebdc", depth=3
    )


def _garnished(drink: str, garnish: str, height: float) -> Drawing:
    return Drawing(
        drink, width=150, height=height, foot=120, garnish=at(64, -46, garnish, turn=10, scale=1.25)
    )


def cold_drink(liquid: str, sleeve: str, garnish: str, *, fizzy: bool = False) -> Drawing:
    cube = fill(slab(-16, -16, 32, 32, 7), WHITE, 0.33) + shine("M-9 3V-9H2", 3)
    floating = [
        at(-26, -160, cube, turn=-16),
        at(14, -146, cube, turn=20),
        at(38, -172, cube, turn=42),
    ]
    if fizzy:
        floating.append(specks((-54, -180, 54, -6), 56, lighter(liquid, 0.6), 4, length=0.1))
    return _garnished(_cup(liquid, sleeve, *floating) + _straw(sleeve) + _lid(), garnish, 262)


def no_sugar() -> str:
    """A sugar lump, struck out. Not in red, which would read as sold out."""
    lump = at(0, 0, solid(slab(-16, -16, 32, 32, 5), "#f1e6d2", depth=5), turn=-10)
    return fill(oval(0, 0, 33), WHITE) + lump + stroke(oval(0, 0, 33) + "M-23 23L23-23", CHARCOAL, 6)


def shake() -> Drawing:
    ripples = stroke("M-60-160Q-10-136 62-166M-60-24Q0-6 60-28", "#e8456c", 7, 0.6)
    topping = at(0, -200, swirl(CREAM), scale=0.7)
    rim = solid(slab(-73, -208, 146, 12, 6), "#f3ebdc", depth=3)
    drink = _cup(lighter(PINK), "#d92f5c", ripples) + at(22, -8, _straw(RED)) + topping + rim
    return _garnished(drink, STRAWBERRY, 282)


def bottle(liquid: str, label: str, garnish: str) -> Drawing:
    body = solid(
        BOTTLE,
        liquid,
        fill("M-50-244H50V-196H-50Z", CLEAR),
        stroke("M-46-46Q0-38 46-46M-46-28Q0-20 46-28M-46-160Q0-152 46-160", lighter(liquid, 0.5), 3),
        solid("M-50-142Q0-134 50-142V-66Q0-58-50-66Z", label, depth=3),
        shine("M-20-194Q-34-182-34-164V-20", 6, 0.45),
        depth=8,
    )
    ridges = shine("M-12-252v12M-4-252v12M4-252v12M12-252v12", 2, 0.3)
    cap = solid(slab(-21, -258, 42, 24, 5), label, ridges, depth=3)
    return _garnished(body + cap + badge(0, -100, label), garnish, 260)


def water() -> Drawing:
    drop = "M0-42C12-20 28-6 28 12C28 28 15 38 0 38S-28 28-28 12C-28-6-12-20 0-42Z"
    return bottle("#9fd8f2", darker(BLUE), solid(drop, "#55b4ea", shine("M-17 10Q-17 22-8 27", 5)))


def coffee() -> Drawing:
    bean = solid(oval(0, 0, 17, 12), CHOCOLATE, stroke("M-16 1Q-6-5 0 0T16-1", "#2e150b", 2.5), depth=3)
    steam = "M-30-164q-14-16 0-30t0-28M2-168q-14-18 0-34t0-32M34-164q-14-16 0-30t0-28"
    parts = [
        solid(oval(0, -20, 128, 24), "#f6ecdc"),
        fill(oval(0, -24, 70, 12), "#dfcdb2"),
        stroke("M72-112C126-124 122-58 56-56", darker(RED, 0.12), 15),
        solid(
            "M-82-130H82C82-70 62-22 26-22H-26C-62-22-82-70-82-130Z",
            RED,
            shine("M-64-98Q-60-68-46-50", 7, 0.35),
            depth=9,
        ),
        fill(oval(0, -130, 82, 21), CREAM),
        solid(
            oval(0, -129, 73, 15),
            "#7a4120",
            fill(oval(-2, -128, 56, 10), "#cf9150"),
            stroke("M-30-128q24-9 50-1q-14 7-28 2", CREAM, 2.5, 0.7),
        ),
        badge(0, -70, RED, 0.9),
        stroke(steam, "#cdb69c", 7, 0.55),
        at(-88, -20, bean, turn=-20),
        at(-60, -10, bean, turn=15),
    ]
    return Drawing("".join(parts), width=260, height=238, foot=220)
