from datetime import UTC, date, datetime

import pytest
from django import forms
from django.utils import translation
from django.utils.formats import date_format


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_day_comes_first_in_both_languages(language):
    evening = datetime(2027, 2, 1, 20, 28, tzinfo=UTC)
    with translation.override(language):
        assert date_format(evening, "SHORT_DATETIME_FORMAT") == "01/02/2027 20:28"
        assert date_format(date(2027, 2, 1), "SHORT_DATE_FORMAT") == "01/02/2027"
        assert forms.DateField().clean("01/02/2027") == date(2027, 2, 1)
