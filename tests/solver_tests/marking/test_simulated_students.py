"""A small run of the marking benchmark, and sheets on which a full run has found fault."""

from random import Random

import pytest

from benchmarks.marking import correct_work
from benchmarks.sheets import hand_in, student_at
from problems.variants.definition import built_in
from tests.solver_tests.marking.task14 import faults
from tests.variants.sample import ASSIGNABLE, sample


@pytest.mark.parametrize("kind", ASSIGNABLE)
def test_correct_work_loses_no_mark_on_any_route(db, kind):
    random = Random(kind)
    assert [(code, lost) for code, variant in sample(kind, 10) for lost in correct_work(variant, random) if lost] == []


@pytest.mark.parametrize(
    ("kind", "code", "formulas", "other_side"),
    [
        ("twist-energy", "6271", "exact", False),
        ("twist-energy", "6075", "exact", False),
        ("twist-energy", "6039", "exact", True),
        ("fixed-ends", "3854", "rounded", True),
    ],
)
def test_an_angle_that_is_a_small_difference_of_rounded_twists_is_correct(db, kind, code, formulas, other_side):
    variant = built_in(kind).variant(code)
    student = student_at(variant, formulas=formulas, rounds="everything", other_side=other_side)
    assert faults(hand_in(variant, student.sheet)) == {}


def test_the_tolerance_counts_from_an_answer_rounded_to_three_digits_too(db):
    """With three digits carried, this stress is 112 MPa, and 113 is within 1 % of that."""
    assert hand_in(built_in("gearbox-shaft").variant("6328"), {"sigma_eq1": 113e6}).fields["sigma_eq1"].credit == 1


@pytest.mark.parametrize(
    ("kind", "code", "slip"),
    [
        ("power-shaft", "7415", "loads-not-summed"),  # T1 alone looks like a wrong sign
        ("twist-energy", "2649", "end-torque"),  # the axial moment of inertia would have spoilt the other angles
        ("gearbox-shaft", "7972", "full-amplitude"),  # a doubled torque would have spoilt the peak stress
    ],
)
def test_of_two_slips_that_fit_a_number_the_one_that_fits_the_rest_of_the_sheet_is_named(db, kind, code, slip):
    variant = built_in(kind).variant(code)
    marks = hand_in(variant, student_at(variant, slip=slip).sheet)
    assert {found.mistake for found in marks.fields.values() if found.verdict == "wrong"} == {slip}


def test_the_signed_maximum_is_named_where_every_torque_is_negative(db):
    variant = built_in("power-shaft").variant("0003")
    marks = hand_in(variant, student_at(variant, slip="signed-maximum").sheet)
    assert faults(marks)["d_strength"] == "signed-maximum"


@pytest.mark.parametrize(("code", "formulas"), [("0659", "0.196"), ("5549", "exact")])
def test_a_reaction_that_is_a_small_difference_of_rounded_terms_is_correct(db, code, formulas):
    variant = built_in("fixed-ends").variant(code)
    assert faults(hand_in(variant, student_at(variant, formulas=formulas, rounds="everything").sheet)) == {}


@pytest.mark.parametrize("code", ["7428", "6368", "7638"])
def test_carrying_three_digits_from_0_196_loses_no_mark_at_a_keyway(db, code):
    variant = built_in("gearbox-shaft").variant(code)
    assert faults(hand_in(variant, student_at(variant, formulas="0.196", rounds="everything").sheet)) == {}
