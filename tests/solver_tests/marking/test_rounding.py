"""Digits, small differences, magnitudes and absurd values."""

import numpy as np
import pytest

from problems.documents.fields import fields_of
from problems.documents.right_answers import RightAnswer
from problems.variants.allotment import distinct
from problems.variants.audit import audit
from problems.variants.definition import built_in
from problems.variants.survey import survey
from solver import Rules
from solver.marking.accepted import accepted
from solver.marking.marker import mark
from tests.solver_tests.marking.task14 import faults, marked, marked_as
from tests.variants.sample import sample

pytestmark = pytest.mark.django_db
THREE = Rules(digits=3)


def test_two_digits_are_correct_with_a_note_unless_the_teacher_demands_three():
    found = marked("3407", k3="16").fields["k3"]  # 15.52
    assert (found.verdict, found.credit, found.reason) == ("correct", 1, "two-digits")
    assert faults(marked("3407", k3="16", rules=THREE)) == {"k3": "too-few-digits"}


@pytest.mark.parametrize(("typed", "fault"), [("16,0", "wrong"), ("17", "wrong"), ("20", "too-few-digits")])
def test_three_digits_that_are_off_or_one_digit_are_wrong(typed, fault):
    assert faults(marked("3407", k3=typed)) == {"k3": fault}


def test_digits_are_counted_in_the_unit_that_was_written():
    variant = built_in("twist-energy").variant("1186")  # φ₀ = 0.0305 rad = 1.749°
    assert marked_as(variant, phi0="1,7°") == {"phi0": "correct"}


def test_a_whole_numbers_zeros_count_as_digits_or_not_whichever_helps():
    variant = built_in("twist-energy").variant("1186")  # −2150 N·m
    assert [marked_as(variant, T3_end=typed)["T3_end"] for typed in ("-2200", "-2000")] == ["correct", "too-few-digits"]


def test_what_is_worked_from_ones_own_two_digits_is_correct():
    variant = built_in("twist-energy").variant("1186")  # 2150 N·m on 40.4 cm³ is 53.2 MPa, and 2200 gives 54.5
    assert marked_as(variant, T3_end="-2200", tau3="54,5") == {"T3_end": "correct", "tau3": "correct"}
    assert marked_as(variant, T3_end="-2150", tau3="54,5")["tau3"] == "wrong"


def test_a_diameter_that_is_correct_only_as_a_rounding_justifies_no_size():
    variant = built_in("stepped-design").variant("0251")  # 32.6 mm, and 32.4 by the rounded formulas
    assert marked_as(variant, d_required="32", d="32") == {"d_required": "correct", "d": "rounded-down"}
    assert marked_as(variant, d_required="32", d="34") == {"d_required": "correct", "d": "correct"}


def test_a_rounded_value_is_taken_for_a_slip_only_if_it_is_that_slips_exact_value():
    assert faults(marked("3407", T2="1")) == {"T2": "loads-not-summed"}  # M₂ = M, and T₂ = 1.4M
    all_over = marked("3407", "2 1 -2  20 7 20  1  80 50 50").fields.values()
    assert {found.mistake for found in all_over if found.verdict == "wrong"} == {"too-few-digits"}


@pytest.mark.parametrize("typed", ["0", "-0,00005", "0,0008", "0,0006"])
def test_a_small_angle_is_not_allowed_half_of_its_value(typed):
    others = {"R_right": "1140", "R_left": "-40,4", "T1_start": "40,4", "T2_start": "-1060", "T3_start": "1140"}
    found = marked_as(built_in("fixed-ends").variant("1126"), **others, phi2="-0,0199", phi1=typed)  # 0.000392
    assert found["phi1"] != "correct"


def test_a_small_reaction_is_allowed_what_rounding_the_bearings_offset_does():
    sheet = {"ZA": "-2,10", "ZB": "-1780", "YA": "-7500", "YB": "-2580"}
    assert set(marked_as(built_in("gearbox-shaft").variant("9977"), **sheet).values()) == {"correct"}


def test_a_variant_in_which_rounding_swamps_an_answer_is_reported_and_dealt_last():
    definition = built_in("fixed-ends")
    swamped = set(audit(definition).findings["drowned"].tolist())
    assert definition.index("9894") in swamped  # φ₁ = 0.000048 rad beside twists of 0.008
    assert 1581 in audit(built_in("twist-energy")).findings["drowned"]  # 0.00288 − 0.00286, whose first term is asked
    variants = survey(definition, np.random.default_rng(1))
    dealt = distinct(variants, [])
    assert not swamped & {next(dealt) for _ in range(400)}


def test_a_gearboxs_reactions_may_all_be_magnitudes_but_one_wrong_sign_is_a_slip():
    variant = built_in("gearbox-shaft").variant("3402")  # Z: −4200 and 69.0; Y: −1860 and −4300
    assert set(marked_as(variant, ZA="4200", ZB="69", M2_right="288000").values()) == {"correct"}
    assert marked_as(variant, ZA="-4200", ZB="-69") == {"ZA": "correct", "ZB": "sign"}
    assert faults(marked("3407", T3="1,8")) == {"T3": "sign"}


def test_what_follows_from_an_absurd_number_earns_nothing_unless_a_slip_explains_it():
    def credit(**typed):
        return marked("3407", **typed).fields["k2"].credit

    assert credit(T2="7777", k2="39600") == 0
    assert credit(T2="777", k2="3960") == 0.5
    assert credit(T2="1400000", k2="7130000") == 0.5  # out by a power of ten


@pytest.mark.parametrize(
    ("kind", "typed", "slips"),
    [
        ("stepped-design", {"d_required": "48,2", "d": "56"}, {"d": "oversized"}),
        ("stepped-design", {"T1": "-1,8", "T2": "1,4", "T3": "2,4"}, dict.fromkeys(("T1", "T3"), "numbered-backwards")),
        ("section-comparison", {"tube_required": "63,3", "tube": "67", "bore": "46,9"}, {"bore": "bore-from-accepted"}),
        # π·57.7²/4, where 60 mm is accepted
        (
            "section-comparison",
            {"d_required": "57,7", "d": "60", "area_solid": "2615"},
            {"area_solid": "required-carried"},
        ),
        ("power-shaft", {"M1": "458"}, {"M1": "omega-rounded"}),  # 11 kW over 0.1·240
    ],
)
def test_a_slip_of_habit_is_named(kind, typed, slips):
    assert marked_as(built_in(kind).variant("3407"), **typed) == dict.fromkeys(typed, "correct") | slips


def test_the_teacher_is_shown_which_required_diameter_earns_each_size(english):
    variant = built_in("stepped-design").variant("2844")
    assert RightAnswer(fields_of(variant)[-1]).accepted[1].endswith("…60)")
    assert marked_as(variant, d_required="60,4", d="60")["d"] == "rounded-down"


@pytest.mark.parametrize(
    ("kind", "required", "size"),
    [
        ("stepped-design", "d_required", "d"),
        ("section-comparison", "tube_required", "tube"),
        ("section-comparison", "d_required", "d"),
    ],
)
def test_the_sizes_that_the_teacher_is_shown_are_those_that_the_marker_accepts(kind, required, size):
    for code, variant in sample(kind, 8):
        shown = accepted(variant, variant.worksheet.quantities[size], Rules())
        near = [mm for mm in variant.givens.sizes.millimetres if abs(mm / 1000 / variant.solution[size] - 1) < 0.13]
        for tenths in range(round(variant.solution[required] * 9750), round(variant.solution[required] * 10200), 2):
            for mm in near:
                marks = mark(variant, {required: f"{tenths / 10:.1f}", size: f"{mm:g}"}, Rules()).fields
                on_paper = any(
                    np.isclose(one.value, mm / 1000) and one.after[0] - 1e-9 <= tenths / 1e4 <= one.after[1] + 1e-9
                    for one in shown
                )
                if marks[required].verdict == "correct":
                    assert on_paper == (marks[size].verdict == "correct"), (code, tenths, mm)
