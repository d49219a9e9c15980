"""Rounding to standard sizes and to three digits."""

import pytest

from solver.reading.catalogue import STANDARD_SERIES
from solver.worksheet.digits import carried, significant


@pytest.mark.parametrize(
    ("series", "required", "size"),
    [
        *(
            ("ra40", *pair)
            for pair in [(48, 48), (48.001, 50), (16.1, 17), (51, 53), (111, 120), (121, 125), (11.1, 11.5)]
        ),
        *(("course", *pair) for pair in [(16.1, 18), (51, 56), (111, 115), (121, 130)]),
        *(("even-or-5", *pair) for pair in [(37, 38), (34.2, 35), (52.6, 54)]),
        ("whole-mm", 36.01, 37),
    ],
)
def test_a_size_rounds_up_in_its_series_and_a_standard_one_stays(series, required, size):
    assert STANDARD_SERIES[series].up(required / 1000) == pytest.approx(size / 1000)


def test_the_noise_of_arithmetic_does_not_change_a_size():
    assert STANDARD_SERIES["ra40"].up(0.1 * 3 / 10) == pytest.approx(0.03)
    assert STANDARD_SERIES["ra40"].down(0.7 * 0.04) == pytest.approx(0.028)


@pytest.mark.parametrize(
    ("number", "shown"), [(2.675, "2.68"), (-1.005, "-1.01"), (122.5, "123"), (9.996, "10.0"), (0.0012349, "0.00123")]
)
def test_three_digits_are_shown_and_carried_with_halves_rounded_up(number, shown):
    assert str(significant(number)) == shown
    assert carried(number) == pytest.approx(float(shown), rel=1e-12)
