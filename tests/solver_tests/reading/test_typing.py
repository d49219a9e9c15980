"""Ways of typing a number, and what cannot be read."""

from contextlib import suppress
from math import isfinite, pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.wording.errors import REASONS
from solver.errors import UnreadableError
from solver.reading.numbers import read_number
from solver.worksheet.units import IN_M, MM, MPA, N_M, NUMBER, RAD_PER_M, UNITS
from tests.solver_tests.marking.task14 import faults, marked

WAYS = {
    "T3": ["-1.8", "−1,8", "– 1,8", "-1,8\u202c", "-1,8M", "−1.8·М", "-900 Н·м", "-0,9 кН*м"],
    "T1": ["+2,40", "1 200 Н·м", "1\u00a0200 Нм", "1,2·10³ Н·м", "1,2x10^3 N*m"],
    "tau_allow": [
        "80.",
        "80,",
        " 80 ",
        "8e1",
        "8е1",
        "80 МПа",
        "80мпа",
        "80 MПa",
        "80 Н/мм²",
        "80·10^6 Па",
        "0,08 GPa",
    ],
    "d": ["50 мм", "5 см", ",05 м", "50,0", "⌀50", "Ø 50 mm"],
}
FRAGMENTS = [*"0123456789.,-−+ eе^*·×x/()⁻³²°%⌀\u00a0\u202c٣", "10", "000", "10^", "e999", "мм", "МПа", "N", "M", "d"]
TEXTS = st.text(max_size=120) | st.lists(st.sampled_from(FRAGMENTS), max_size=12).map("".join)


@pytest.mark.parametrize(("field", "typed"), [(field, typed) for field, ways in WAYS.items() for typed in ways])
def test_a_right_answer_is_correct_however_it_is_typed(db, field, typed):
    assert faults(marked("3407", **{field: typed})) == {}


@pytest.mark.parametrize(
    "typed",
    ["80 мм", "МПа", "--80", "8 0", "80;", "nan", "inf", "1e999", "8_0", "160/2", '__import__("os")', "8" * 101],
)
def test_what_is_not_one_finite_number_in_a_fitting_unit_is_unreadable_and_the_rest_is_marked(db, typed):
    marks = marked("3407", tau_allow=typed)
    assert faults(marks) == {"tau_allow": "unreadable"}
    assert marks.fields["tau_allow"].reason in REASONS


@pytest.mark.parametrize(
    ("typed", "verdict"), [("1,200 N*m", "unreadable"), ("2,4", "correct"), ("1,200.0 N*m", "correct")]
)
def test_on_an_english_page_only_a_comma_that_could_mark_thousands_is_ambiguous(db, typed, verdict):
    assert marked("3407", T1=typed, language="en").fields["T1"].verdict == verdict


@pytest.mark.parametrize("typed", ["-1234.5", "−1234,5", "– 1 234,5", "-1,2345e3", "-1.2345·10^3", "-1,2345×10³"])
@pytest.mark.parametrize("language", ["ru", "en"])
def test_dashes_spaces_and_powers_of_ten_leave_the_number_the_same(typed, language):
    assert read_number(typed, NUMBER, language=language) == -1234.5


@pytest.mark.parametrize(
    ("typed", "unit", "si"),
    [
        (".5", NUMBER, 0.5),
        ("1,200", NUMBER, 1.2),
        ("4,6 см", MM, 0.046),
        ("80 Н/мм2", MPA, 80e6),
        ("1,2 кНм", N_M, 1200),
        ("1.2 kN*m", N_M, 1200),
        ("0,5 град/м", RAD_PER_M, pi / 360),
        ("−M", IN_M, -1),
    ],
)
def test_a_unit_is_converted(typed, unit, si):
    assert read_number(typed, unit) == pytest.approx(si, rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "reason"),
    [("80 мм", "wrong-unit"), ("160/2", "arithmetic"), ("1e999", "out-of-range"), ("8" * 101, "too-long")],
)
def test_the_student_is_told_why_an_entry_is_unreadable(typed, reason):
    with pytest.raises(UnreadableError, match=reason):
        read_number(typed, MPA)


@settings(max_examples=800)
@given(TEXTS, st.sampled_from(UNITS), st.sampled_from(["ru", "en"]))
def test_any_text_is_a_finite_number_or_unreadable(typed, unit, language):
    with suppress(UnreadableError):
        assert isfinite(read_number(typed, unit, language=language, worth={"moment": 500} if unit is IN_M else None))


@pytest.mark.parametrize("typed", ["1e308", "-1e308", "1e-300", "-5", "0", "99999999999999999999"])
@pytest.mark.parametrize("field", ["T1", "k1", "d_required", "d"])
@pytest.mark.filterwarnings("error")
def test_an_absurd_number_earns_nothing_and_disturbs_nothing(db, field, typed):
    assert marked("3407", **{field: typed}).score == pytest.approx(0.9)
