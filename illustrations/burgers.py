"""A burger, stacked from its recipe."""

from collections.abc import Mapping
from math import sqrt
from random import Random

from illustrations.drawing import Drawing
from illustrations.layers import LAYERS
from illustrations.palette import BEEF, CHARCOAL, CREAM, SHADOW, darker, lighter
from illustrations.shapes import at, fill, shine, slab, solid, specks, stroke

CROWN = "M-131-12C-131-70-76-98 0-98S131-70 131-12Q131 0 116 3Q0 22-116 3Q-131 0-131-12Z"
HEEL = "M-116-46H116Q129-44 127-30Q124-10 98-6Q0 8-98-6Q-124-10-127-30Q-129-44-116-46Z"
HEEL_HEIGHT = 42


def _seeds(*colours: str) -> str:
    chance = Random(len(colours))
    seeds = []
    for y in (-86, -72, -57, -41):
        half = 122 * sqrt(1 - ((y + 12) / 88) ** 2) - 10
        count = round(half / 15)
        for step in range(count):
            x = half * (2 * step / (count - 1) - 1) + chance.uniform(-7, 7)
            seed = fill("M-5 0Q0-5 6 0Q0 5-5 0Z", chance.choice(colours))
            turn = x / 3 + chance.uniform(-35, 35)
            seeds.append(at(x, y + chance.uniform(-4, 5), seed, turn=turn))
    return "".join(seeds)


_SCORES = "M-74-46Q-62-70-38-82M-20-38Q-6-66 20-82M36-36Q50-58 70-68"
_FLOUR = specks((-95, -96, 95, -52), 70, CREAM, 1.8, length=0.2)

BUNS = {
    "sesame-bun": ("#eb9d36", _seeds(CREAM)),
    "soft-bun": ("#f0b257", ""),
    "brioche-bun": ("#d4741f", shine("M-20-80Q10-84 36-77", 9, 0.3)),
    "country-bun": (
        "#c98d4c",
        stroke(_SCORES, "#a5672f", 13) + stroke(_SCORES, "#f7deac", 8) + _FLOUR,
    ),
    "seeded-bun": ("#bd7a36", _seeds(CREAM, CHARCOAL, "#8aa644", CREAM)),
    "paprika-bun": ("#df552a", _seeds(CHARCOAL, CHARCOAL)),
}


def burger(recipe: Mapping[str, int]) -> Drawing:
    """`recipe` gives quantities: the bun, then the layers from the top down."""
    bun, *fillings = recipe
    colour, topping = BUNS[bun]
    parts = [solid(HEEL, colour, fill("M-130-50H130V-38Q0-12-130-38Z", lighter(colour, 0.6)), depth=8)]
    height: float = HEEL_HEIGHT
    for filling in _from_the_bottom(fillings, recipe):
        parts.append(at(0, -height, LAYERS[filling].markup))
        height += LAYERS[filling].thickness
    crown = solid(
        CROWN,
        colour,
        fill("M-135-20Q0 8 135-20V20H-135Z", lighter(colour, 0.45), 0.6),
        stroke("M-130 0Q0 26 130 0", darker(colour), 5, 0.5),
        shine("M-108-40Q-96-68-58-80", 9, 0.35),
        topping,
        depth=10,
    )
    # Without a dark core, the card would show through onion rings and between slices.
    parts.insert(0, fill(slab(-110, -height, 220, height - 30, 8), darker(BEEF)))
    parts.append(at(0, -height, fill("M-116 0H116v6Q0 29-116 6Z", SHADOW, 0.2), crown))
    return Drawing("".join(parts), width=296, height=height + 98, foot=250)


def _from_the_bottom(fillings: list[str], recipe: Mapping[str, int]) -> list[str]:
    """A second patty goes in with its own cheese, rather than straight on the first."""
    stack = list(fillings)
    for serving in range(1, max(recipe.values())):
        again = [filling for filling in fillings if recipe[filling] > serving]
        first = stack.index(again[-1]) + 1
        stack[first:first] = again
    return stack[::-1]
