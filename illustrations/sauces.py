"""An open pot of dip, beside what it tastes of."""

from illustrations.drawing import Drawing
from illustrations.packaging import badge
from illustrations.palette import darker
from illustrations.shapes import at, fill, oval, shine, solid, specks, stroke

DOLLOP = (
    "M-58-98C-66-120-40-126-28-130C-26-146-2-144 6-164C26-154 36-142 32-130C54-126 66-112 56-98Q0-76-58-98Z"
)


def dip(sauce: str, pot: str, garnish: str, flecks: str | None = None) -> Drawing:
    seasoning = specks((-84, -150, 84, -78), 46, flecks, 3, length=3) if flecks else ""
    folds = stroke("M-28-130Q0-116 32-130M-50-110Q0-90 50-112", darker(sauce, 0.16), 3.5)
    parts = [
        solid("M-96-100H96L78-18Q72 2 0 2T-78-18Z", pot, shine("M-76-62L-68-26", 6, 0.3), depth=9),
        solid(oval(0, -102, 104, 36), "#f6ead2", depth=3),
        fill(oval(0, -103, 91, 28), darker(sauce, 0.25)),
        solid(oval(0, -100, 88, 25), sauce, seasoning, depth=2),
        solid(DOLLOP, sauce, folds, seasoning, shine("M-16-136Q-4-142 3-152M-48-112q6-8 16-10", 4)),
        badge(0, -33, pot, 0.88),
    ]
    beside = at(86, -42, garnish, turn=8, scale=1.15)
    return Drawing("".join(parts), width=210, height=166, foot=165, garnish=beside)
