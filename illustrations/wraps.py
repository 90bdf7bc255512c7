"""A wrap cut in two, showing the fillings of its recipe."""

from collections.abc import Iterable

from illustrations.drawing import Drawing
from illustrations.morsels import MORSELS
from illustrations.packaging import badge
from illustrations.palette import CREAM, darker, lighter
from illustrations.shapes import at, fill, oval, solid, specks, stroke

TORTILLAS = {"tortilla": "#f3d398", "spinach-tortilla": "#b4c96e"}
ROLL = "M-62-176L-54-30Q-52 0-24 0H24Q52 0 54-30L62-176Z"
SLEEVE = "M-61-96L60-74L57-28Q55 3 24 3H-24Q-55 3-57-28Z"
GARNISH_PLACES = ((-32, -192), (32, -194), (0, -206), (-36, -168), (36, -168))


def wrap(ingredients: Iterable[str], colour: str) -> Drawing:
    """The tortilla comes first, then the main filling. Sauces are out of sight."""
    tortilla, *fillings = ingredients
    main, *garnishes = (MORSELS[name] for name in fillings if name in MORSELS)
    half = _half(TORTILLAS[tortilla], main, garnishes, colour)
    markup = at(42, -8, half, turn=19, scale=0.95) + at(-44, -2, half, turn=-11)
    return Drawing(markup, width=320, height=238, foot=200)


def _half(dough: str, main: str, garnishes: list[str], colour: str) -> str:
    toasted = specks((-56, -150, 52, -70), 14, darker(dough, 0.22), 5, length=5)
    fold = stroke("M60-160Q20-110-56-98", darker(dough, 0.22), 3)
    parts = [
        solid(ROLL, dough, toasted, fold, depth=11),
        solid(oval(0, -178, 63, 44), lighter(dough, 0.35), depth=2),
        fill(oval(0, -179, 54, 36), "#5f8f30"),
    ]
    for step, (x, y) in enumerate(GARNISH_PLACES):
        parts.append(at(x, y, garnishes[-1 - step % len(garnishes)], turn=x, scale=0.82))
    parts += [
        at(0, -174, main, turn=-12, scale=1.1),
        stroke("M-59-172A60 40 0 0 0 59-172", lighter(dough, 0.45), 8),
        solid(SLEEVE, colour, stroke("M-62-94L62-72", CREAM, 11), depth=8),
        badge(-2, -38, colour, 0.85),
    ]
    return "".join(parts)
