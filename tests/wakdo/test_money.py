from fractions import Fraction

import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from wakdo.money import (
    VatShare,
    divide_to_nearest,
    excluding_vat,
    format_euros,
    format_rate,
    parse_euros,
    sum_by_rate,
)

AMOUNTS = st.integers(0, 99_999_999_999)
RATES = st.sampled_from([55, 100])


@pytest.mark.parametrize(
    ("ttc", "rate", "ht"),
    [(570, 100, 518), (190, 100, 173), (200, 55, 190), (200, 100, 182), (5, 100, 5), (6, 100, 5), (0, 55, 0)],
)
def test_vat_is_taken_out_to_the_nearest_cent(ttc, rate, ht):
    assert VatShare.of(ttc, rate) == (rate, ht, ttc - ht)


@given(AMOUNTS, RATES)
def test_rounding_is_within_half_a_cent_and_a_refund_mirrors_its_sale(ttc, rate):
    share = VatShare.of(ttc, rate)
    assert abs(share.ht_cents - ttc / (1 + Fraction(rate, 1000))) < Fraction(1, 2)
    assert share.ttc_cents == ttc
    assert excluding_vat(-ttc, rate) == -share.ht_cents


def test_a_half_rounds_up():
    assert [divide_to_nearest(tenths, 10) for tenths in (4, 5, 14, 15, 25)] == [0, 1, 1, 2, 3]


def test_shares_add_up_by_rate_without_being_rounded_again():
    cola, water = VatShare(100, 173, 17), VatShare(55, 190, 10)
    assert sum_by_rate([cola, water, cola, cola]) == ((55, 190, 10), (100, 519, 51))


@pytest.mark.parametrize(
    ("write", "value", "french", "english"),
    [
        (format_euros, 0, "0,00\xa0€", "€0.00"),
        (format_euros, 850, "8,50\xa0€", "€8.50"),
        (format_euros, -5, "-0,05\xa0€", "-€0.05"),
        (format_euros, 123_456_789, "1\u202f234\u202f567,89\xa0€", "€1,234,567.89"),
        (format_rate, 55, "5,5\xa0%", "5.5%"),
        (format_rate, 100, "10\xa0%", "10%"),
    ],
)
def test_figures_are_written_as_each_language_does(write, value, french, english):
    assert write(value) == english
    with translation.override("fr"):
        assert write(value) == french


@pytest.mark.parametrize(
    ("text", "cents"),
    [
        *[(text, 850) for text in ("8.50", "8,50", "8,5", " 8,50 € ", "€8.50", "€ 8.5", "08.50")],
        *[("8", 800), ("8,", 800), (",05", 5), ("0", 0), ("19.99", 1999), ("1.15", 115)],
        *[("1 250", 125_000), ("1\xa0250,5", 125_050), ("1,250.00", 125_000)],
    ],
)
def test_an_amount_is_read_as_people_type_it(text, cents):
    assert parse_euros(text) == cents


@pytest.mark.parametrize(
    "text",
    [
        *["", " ", "€", ",", "abc", "-1", "+1", "1e3", "NaN", "1_000", "٣", "8\x00", "9" * 10, "8.50.1"],
        *["1,250", "1.250", "8.505", "8 50", "8, 5 0", "12 34 56", "0 500", "1,25.00"],
    ],
)
def test_an_amount_in_any_doubt_is_refused(text):
    with pytest.raises(ValueError, match="is not an amount"):
        parse_euros(text)


@given(AMOUNTS, st.sampled_from(["fr", "en"]))
def test_what_is_written_reads_back(cents, language):
    with translation.override(language):
        assert parse_euros(format_euros(cents)) == cents
