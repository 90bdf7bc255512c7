"""Changes to the catalogue. An entry is a category, a product or a menu; the last two are articles."""
