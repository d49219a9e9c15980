"""Verdicts and scores, on sheets of Task 14."""

import pytest

from solver import Rules
from tests.solver_tests.marking.task14 import FIELDS, KEYS, faults, marked

pytestmark = pytest.mark.django_db
BLANK = dict.fromkeys(FIELDS, "")


@pytest.mark.parametrize("code", KEYS)
def test_the_key_gets_full_marks(code):
    assert marked(code).score == 1


@pytest.mark.parametrize(
    ("code", "line"),
    [
        ("3407", "2,4 1,4 -1,8  17,6 7 15,2  1  80 47,9 48"),
        ("3407", "2,4 1,4 -1,8  17,6 7 15,3  1  80 47,9 48"),
        ("0010", "0 1,5 2,5  0 4,93 14,7  3  95 42,6 45"),
        ("5027", "1,5 0 3,5  13,6 0 29,6  3  110 51,3 53"),
        ("5027", "1,5 0 3,5  13,6 0 29,7  3  110 51,3 53"),
        ("7000", "-4,5 -3 -4  47,4 9,86 23,5  1  80 66,7 67"),
        ("7000", "-4,5 -3 -4  47,4 9,87 23,5  1  80 66,7 67"),
    ],
)
def test_the_rounded_formulas_get_full_marks_even_where_the_size_changes(code, line):
    assert faults(marked(code, line)) == {}


@pytest.mark.parametrize(
    ("code", "line"),
    [
        ("3407", "2,4 1,4 -1,8  17,9 7,14 15,5  1  80 48,2 50"),
        ("0010", "0 1,5 2,5  0 5,03 15  3  95 42,9 45"),
        ("7000", "-4,5 -3 -4  48,4 10,1 24  1  80 67,1 71"),
    ],
)
def test_carrying_three_digits_from_0_196_gets_full_marks(code, line):
    assert faults(marked(code, line)) == {}


@pytest.mark.parametrize(
    ("code", "torques"),
    [("3407", "-2,4 -1,4 1,8"), ("0010", "0 -1,5 -2,5"), ("5027", "-1,5 0 -3,5"), ("7000", "4,5 3 4")],
)
def test_all_signs_may_be_reversed(code, torques):
    assert faults(marked(code, **dict(zip(FIELDS, torques.split(), strict=False)))) == {}


def test_a_wrong_torque_is_judged_in_the_convention_of_the_others():
    found = faults(marked("3407", T1="-2,4", T2="-1,4", T3="7"))
    assert found == {"T3": "wrong"}


def test_on_a_tie_of_conventions_the_keys_stands():
    assert faults(marked("5027", T3="-3,5")) == {"T3": "sign"}


def test_stresses_may_be_signed():
    assert faults(marked("3407", k3="-15,5")) == {}
    assert faults(marked("7000", k1="-48,3", k2="-10", k3="-23,9")) == {}


def test_56_from_the_courses_table_is_as_good_as_53():
    assert faults(marked("5027", d="56")) == {}
    assert "d" in faults(marked("5027", d="60"))


def test_either_step_of_a_near_tie_is_dangerous():
    line = "3 4,5 3  21 15,1 20,9  1  110 45,6 48"
    assert [marked("2024", line, dangerous=step).fields["dangerous"].credit for step in "123"] == [1, 0, 1]


def test_a_size_below_ones_own_required_diameter_is_wrong_though_another_route_gives_it():
    assert faults(marked("3407", d="48")) == {"d": "rounded-down"}


@pytest.mark.parametrize(
    ("typed", "verdict"), [("80,8", "correct"), ("79,2", "correct"), ("80,9", "wrong"), ("79,1", "wrong")]
)
def test_one_per_cent_is_allowed_edge_included(typed, verdict):
    assert marked("3407", tau_allow=typed).fields["tau_allow"].verdict == verdict


def test_the_teacher_may_widen_the_tolerance():
    assert faults(marked("3407", tau_allow="81,6", rules=Rules(tolerance=0.02))) == {}


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [("-0", "correct"), ("0,00", "correct"), ("0,025", "correct"), ("0,03", "wrong"), ("0,5", "wrong")],
)
def test_a_zero_takes_its_tolerance_from_the_largest_torque(typed, verdict):
    assert marked("0010", T1=typed).fields["T1"].verdict == verdict


@pytest.mark.parametrize(("credit", "score"), [(0.5, 0.8), (0.25, 0.75), (0, 0.7)])
def test_what_follows_from_an_error_earns_the_teachers_share(credit, score):
    marks = marked("3407", tau_allow="100", d_required="44,7", d="45", rules=Rules(follow_through_credit=credit))
    assert faults(marks) == {"tau_allow": "wrong", "d_required": "follow-through", "d": "follow-through"}
    assert marks.score == pytest.approx(score)


def test_what_follows_from_a_false_zero_earns_nothing():
    stress = marked("3407", T2="0", k2="0").fields["k2"]
    assert (stress.verdict, stress.credit) == ("follow-through", 0)


def test_a_sheet_of_zeros_earns_nothing():
    assert marked("3407", "0 " * 10).score == 0


def test_a_sheet_of_ones_earns_only_the_size_that_follows_from_its_guess():
    assert marked("3407", "1 1 1  1 1 1  3  1 53 53").score <= 0.1


def test_a_blank_sheet_earns_nothing():
    marks = marked("3407", **BLANK)
    assert (faults(marks), marks.score) == (dict.fromkeys(FIELDS, "blank"), 0)


def test_the_last_answer_alone_earns_one_field_in_ten():
    assert marked("3407", **BLANK | {"d": "50"}).score == pytest.approx(0.1)


@pytest.mark.parametrize(("typed", "verdict"), [("", "blank"), ("?", "unreadable")])
def test_later_steps_use_the_keys_value_for_a_missing_one(typed, verdict):
    found = faults(marked("3407", k1=typed, tau_allow="100", d_required="44,7", d="45"))
    assert found == {"k1": verdict, "tau_allow": "wrong", "d_required": "follow-through", "d": "follow-through"}
