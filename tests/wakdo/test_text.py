import pytest

from wakdo.text import folded, is_plain_text, whole_number


@pytest.mark.parametrize("value", ["", "<b>=1+1", "Bœuf 🍔", "a\tb\r\nc", "é" * 10])
def test_what_people_write_is_text(value):
    assert is_plain_text(value, max_length=10)


@pytest.mark.parametrize("value", [None, 7, b"salt", "é" * 11, "a\x00", "\x1b@", "\x7f", "\x85", "\ud83c"])
def test_other_types_control_characters_and_excess_are_not(value):
    assert not is_plain_text(value, max_length=10)


def test_a_whole_number_is_up_to_ten_plain_digits():
    assert [whole_number(text) for text in ("0", "007", "4294967295")] == [0, 7, 4_294_967_295]
    assert {whole_number(text) for text in (None, "", "-1", "1.0", "²", "٣", "1\n", "9" * 11)} == {None}


def test_folding_drops_case_accents_ligatures_and_the_shape_of_apostrophes():
    assert folded("L’ŒUF à l'Échalote") == "l'oeuf a l'echalote"
