"""Printed numbers: how they look, and that they can be typed back."""

import pytest
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.notation import text
from solver import Rules
from solver.marking.marker import mark
from solver.reading.numbers import read_number
from solver.worksheet.units import IN_M, MM, MPA, N_MM, NUMBER, RAD, UNITS
from tests.effort import as_many
from tests.notation.printed import printed_answers
from tests.variants.sample import ASSIGNABLE, sample

VALUES = st.builds(lambda digits, power: digits * 10.0**power, st.integers(-999_999, 999_999), st.integers(-14, 8))


@pytest.mark.parametrize(
    ("value", "unit", "russian", "english"),
    [
        (-2.4, IN_M, "−2,4M", "−2.4M"),
        (-1, IN_M, "−M", "−M"),
        (80e6, MPA, "80 МПа", "80 MPa"),
        (0.048217, MM, "48,2 мм", "48.2 mm"),
        (195.9, N_MM, "196 000 Н·мм", "196 000 N·mm"),
        (0.0000123456, RAD, "1,23·10⁻⁵ рад", "1.23·10⁻⁵ rad"),
        (-0.0, NUMBER, "0", "0"),
    ],
)
def test_an_amount_is_written_in_the_readers_language(value, unit, russian, english):
    for language, expected in (("ru", russian), ("en", english)):
        with translation.override(language):
            assert text.plain(text.amount(value, unit)) == expected.replace(" ", "\u00a0")


@pytest.mark.parametrize("language", ["ru", "en"])
@settings(max_examples=40)
@given(VALUES, st.sampled_from([3, 6, 12]))
def test_whatever_is_printed_reads_back_in_every_unit(language, value, digits):
    with translation.override(language):
        for unit in UNITS:
            printed = text.plain(text.amount(value * unit.scale, unit, digits))
            read = read_number(printed, unit, language=language) / unit.scale
            assert read == pytest.approx(value, rel=5.0001 * 10**-digits, abs=0), printed


@pytest.mark.parametrize("language", ["ru", "en"])
@pytest.mark.parametrize("kind", ASSIGNABLE)
def test_the_printed_answers_get_full_marks(db, kind, language):
    with translation.override(language):
        for code, variant in sample(kind, as_many(5, 20), seed=language == "en"):
            marks = mark(variant, printed_answers(variant), Rules(), language)
            assert len(marks.fields) >= 8, code
            assert marks.score == 1, code
