"""What counts as plain text when it comes from a user."""

import re

# Control characters other than tabs and line ends, and halves of surrogate pairs, which UTF-8 can't store.
_NOT_TEXT = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff]")


def is_plain_text(value: object, *, max_length: int) -> bool:
    return isinstance(value, str) and len(value) <= max_length and not _NOT_TEXT.search(value)
