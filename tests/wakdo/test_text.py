import pytest

from wakdo.text import is_plain_text


@pytest.mark.parametrize("value", ["", "<b>=1+1", "Bœuf 🍔", "a\tb\r\nc", "é" * 10])
def test_what_people_write_is_text(value):
    assert is_plain_text(value, max_length=10)


@pytest.mark.parametrize("value", [None, 7, b"salt", "é" * 11, "a\x00", "\x1b@", "\x7f", "\x85", "\ud83c"])
def test_other_types_control_characters_and_excess_are_not(value):
    assert not is_plain_text(value, max_length=10)
