"""The colours that pictures share, and how any colour is lit and shaded."""

WHITE = "#ffffff"
CREAM = "#fff4dc"
RED = "#dc3a26"
YELLOW = "#ffc12b"
ORANGE = "#f98a1e"
PINK = "#f27b9b"
PURPLE = "#9c3d82"
BLUE = "#3a9bd9"
TEAL = "#1f8a80"
GREEN = "#7fc13d"
DARK_GREEN = "#3f9138"
CHARCOAL = "#3a302e"
CHOCOLATE = "#5a2e1b"
KRAFT = "#d9a566"
CRUMB = "#e9a132"
BEEF = "#743a21"
BACON = "#bd402e"
SHADOW = "#47190a"


def lighter(colour: str, amount: float = 0.3) -> str:
    return _mix(colour, "#fffbe8", amount)


def darker(colour: str, amount: float = 0.2) -> str:
    """Take away more blue than red: food shaded with plain black looks stale."""
    red, green, blue = _channels(colour)
    return _colour(red * (1 - amount * 0.7), green * (1 - amount), blue * (1 - amount * 1.25))


def _mix(colour: str, other: str, amount: float) -> str:
    pairs = zip(_channels(colour), _channels(other), strict=True)
    return _colour(*(start + (end - start) * amount for start, end in pairs))


def _channels(colour: str) -> bytes:
    return bytes.fromhex(colour.removeprefix("#"))


def _colour(*channels: float) -> str:
    return "#" + bytes(round(channel) for channel in channels).hex()
