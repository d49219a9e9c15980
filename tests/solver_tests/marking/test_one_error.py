"""The law of marking: one error, carried on rightly by any route, costs that step alone."""

from random import Random

import numpy as np
import pytest
from django.utils.html import strip_tags

from benchmarks.one_error import MISJUDGED, errors
from benchmarks.sheets import hand_in, student_at
from problems.documents.fields import fields_of, first_wrong
from problems.variants.definition import built_in
from solver import Rules, grade
from solver.marking.marker import mark
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.route import Route
from tests.solver_tests.marking.task14 import faults, marked
from tests.variants.sample import ASSIGNABLE, sample

pytestmark = pytest.mark.django_db


def erring(name, code, step, factor, **habits):
    variant = built_in(name).variant(code)
    return variant, student_at(variant, error=(step, factor), **habits).sheet


def blamed(marks):
    return [name for name, found in marks.fields.items() if found.verdict not in ("correct", "follow-through")]


def messages(problem, marks):
    return {field.name: field.message for field in fields_of(problem, marks=marks.fields)}


@pytest.mark.parametrize("name", ASSIGNABLE)
def test_an_error_at_any_step_is_blamed_on_that_step(name):
    random = Random(name)
    judged = [(code, miss) for code, variant in sample(name, 3) for miss in errors(variant, random)]
    assert len(judged) >= 20
    assert [(code, miss.details) for code, miss in judged if miss and miss.kind == MISJUDGED] == []


@pytest.mark.parametrize("name", ASSIGNABLE)
def test_every_other_way_gives_the_keys_value_and_every_check_holds_for_the_key(name):
    for _code, variant in sample(name, 10):
        worksheet, key = variant.worksheet, variant.solution.at
        for way in worksheet.every_way:
            for step in (step for step in way.formulas if variant.solution.has(step.name)):
                scale = max(abs(key(s)) for s in worksheet.steps if s.unit == step.unit and np.isfinite(key(s)))
                by_it = Evaluation(Route(worksheet.rounded), known=key.known)(way.to(step))
                assert by_it == pytest.approx(key(step), abs=(0.01 if name == "gearbox-shaft" else 1e-9) * scale)
        for balance in worksheet.every_balance:
            terms = [key(term) for term in balance.terms]
            assert abs(sum(terms)) <= 0.005 * sum(map(abs, terms))


@pytest.mark.parametrize(
    ("name", "code", "step", "factor", "habits", "follower"),
    [
        ("two-support-beam", "2099", "R0", -1, {"other_side": True}, "R2"),
        ("fixed-ends", "8039", "R_left", -1, {"onward": "left"}, "R_right"),  # the key finds the other one first
        ("stepped-design", "3407", "T1", 1.2, {"onward": "left"}, "T3"),
        ("stepped-design", "3407", "T1", -1, {"onward": "left"}, "T2"),
        ("stepped-design", "3407", "T2", 1.2, {"onward": "right"}, "T1"),  # from the wall, where T3 is right
        ("allowable-load", "0585", "T3", 1.288, {"onward": "right"}, "T1"),
        ("determinate-bar", "6690", "sigma2_start", 1.294, {"derives": True}, "u2"),  # a small difference
        ("unknown-moment", "3407", "X", -1, {}, "T1_start"),
        ("one-diameter", "3407", "phi1", -1, {}, "phi2"),
        ("power-shaft", "3407", "d_strength", 1.2, {"derives": True}, "tube_strength"),
        ("determinate-bar", "4185", "sigma1_start", 1.2, {"derives": True}, "u1"),
        ("cantilever", "3407", "M_wall", -1, {"onward": "left"}, "M2_end"),
        ("cantilever", "5874", "M1_start", 1.2, {"derives": True}, "v2"),
        ("cantilever", "3439", "Q1_start", -1, {"derives": True, "onward": "left"}, "v2"),
        ("two-support-beam", "3407", "x3_extreme", 1.2, {"onward": "right"}, "M3_extreme"),
        ("gearbox-shaft", "3407", "T1_right", 1.2, {"derives": True}, "S_tau1"),
        ("plane-stress", "3407", "σ_max", 1.2, {"derives": True}, "τ_max"),
    ],
)
def test_an_error_is_carried_on_by_each_route_that_textbooks_teach(name, code, step, factor, habits, follower):
    marks = hand_in(*erring(name, code, step, factor, **habits))
    assert blamed(marks) == [step]
    assert (marks.fields[follower].verdict, marks.fields[follower].origin) == ("follow-through", step)


@pytest.mark.parametrize(
    ("step", "factor", "reaction"),
    [("Q1_start", 1.2, "R2"), ("Q1_end", -1, "R2"), ("M1_end", -1, "M_wall"), ("M2_start", 1.2, "M_wall")],
)
def test_a_walls_reaction_that_is_read_off_the_diagram_follows_through(step, factor, reaction):
    marks = hand_in(*erring("cantilever", "4201", step, factor, onward="left", derives=True))
    assert (blamed(marks), marks.fields[reaction].origin) == ([step], step)


def test_of_two_wrong_reactions_that_balance_no_message_blames_one_alone(english):
    problem, sheet = erring("two-support-beam", "8019", "R2", 1.2, onward="right")
    fields = fields_of(problem, marks=hand_in(problem, sheet).fields)
    assert strip_tags(first_wrong(fields).caption_of_error) == "RA or RC"
    assert {strip_tags(f.verdict) for f in fields if f.mark.origin} == {
        "Follows from the error in RA or RC",
        "One of RA and RC is wrong, and the other follows from it",
    }


def test_a_run_that_either_end_explains_is_counted_from_the_free_end():
    assert blamed(hand_in(*erring("stepped-design", "3407", "T3", 1.2, onward="right"))) == ["T1"]


def test_an_error_is_followed_through_ordinates_that_it_leaves_within_the_tolerance():
    found = faults(hand_in(*erring("section-comparison", "9452", "T1", 0.798, onward="left")))
    assert found == {"T1": "follow-through", "T4": "wrong"}


def test_a_slip_that_moves_every_torque_alike_keeps_them_all_wrong():
    variant = built_in("stepped-design").variant("3407")
    found = faults(hand_in(variant, student_at(variant, slip="wrong-end/wall").sheet))
    assert [found[name] for name in ("T1", "T2", "T3")] == ["wrong-end"] * 3


def test_a_large_ordinate_that_hides_an_error_does_not_vouch_for_it():
    given = {"supports": "right", "segments": [{"length": 1}] * 3, "forces": [2e3, 100e3, 50e3, 0]}
    answers = {"N1_start": "-2.5", "N2_start": "-102.5", "N3_start": "-152.5"}
    assert grade("bar", given, answers).fields["N1_start"].verdict == "wrong"


@pytest.mark.parametrize(
    ("name", "code", "formulas"), [("two-support-beam", "4394", "exact"), ("cantilever", "0926", "rounded")]
)
def test_rounded_ordinates_that_are_carried_from_the_right_lose_nothing(name, code, formulas):
    habits = {"formulas": formulas, "rounds": "answers", "onward": "right", "other_side": True}
    assert faults(hand_in(*erring(name, code, "", 1, **habits))) == {}


def test_an_extreme_that_ones_own_diagram_lacks_may_be_left_empty():
    problem, sheet = erring("two-support-beam", "3407", "Q3_start", -1, onward="left")
    marks = hand_in(problem, sheet).fields
    assert "M3_extreme" not in sheet
    assert [(marks[name].verdict, marks[name].credit) for name in ("x3_extreme", "M3_extreme", "M_max")] == [
        ("follow-through", 0.5)
    ] * 3
    right = student_at(problem).sheet
    del right["M3_extreme"]
    assert faults(hand_in(problem, right)) == {"M3_extreme": "blank"}


def test_one_sheet_is_on_one_route():
    variant = built_in("one-diameter").variant("4039")
    exact, rounded = (student_at(variant, formulas=formulas).sheet for formulas in ("exact", "rounded"))
    assert exact["d"] != rounded["d"]
    for own, other in ((exact, rounded), (rounded, exact)):
        mixed = own | {"theta_max": other["theta_max"]}
        assert blamed(hand_in(variant, mixed)) == ["theta_max"]
        typed = {step.name: f"{mixed[step.name] / step.unit.scale:.4g}" for step in variant.fields(("angle",))}
        typed["theta_max"] = f"{mixed['theta_max'] / variant.worksheet.quantities['theta_max'].unit.scale:.4g}"
        assert blamed(mark(variant, typed, Rules(topics=("angle", "largest-twist-rate")))) == ["theta_max"]


@pytest.mark.parametrize(
    ("name", "code", "step", "habits", "says"),
    [
        ("stepped-design", "3407", "T2", {}, "Between T1 and T2 the diagram must jump by M2."),
        ("stepped-design", "3407", "T1", {"onward": "left"}, "does not close: at this end, T1 must balance M1."),
        ("stepped-design", "3407", "k2", {}, "does not follow from your own T2."),
        ("two-support-beam", "2099", "R2", {}, "Your RA and RC and the loads do not balance."),
        ("two-support-beam", "2099", "R0", {"other_side": True}, "Your RA and RC balance the loads, so the error"),
        ("two-support-beam", "3407", "M2_end", {}, "by the area of your own diagram of the shear force"),
        ("twist-energy", "3407", "A", {}, "must be equal"),
        ("stepped-design", "7700", "tau_allow", {}, "rests on the givens alone"),
    ],
)
def test_where_no_slip_fits_a_check_is_named_that_ones_own_numbers_fail(english, name, code, step, habits, says):
    problem, sheet = erring(name, code, step, 1.17, **habits)
    assert says in messages(problem, hand_in(problem, sheet))[step]


def test_each_step_says_what_it_follows_from_and_only_the_first_what_that_earns(english):
    marks = marked("3407", tau_allow="100", d_required="44,7", d="45")
    found = messages(built_in("stepped-design").variant("3407"), marks)
    assert found["d_required"] == "Follows from the error in [τ]. Such a step earns 50 % of its credit."
    assert found["d"] == "Follows from the error in [τ]."


def test_a_teachers_other_formula_counts_only_where_it_is_right():
    lines = [{"name": "x", "formula": "2a"}, {"name": "y", "formula": "3a", "also": ["1.5x", "2x"]}]
    given = {"values": {"a": 10}, "steps": lines}
    verdicts = [grade("formulas", given, {"x": "26", "y": y}).fields["y"].verdict for y in ("39", "52")]
    assert verdicts == ["follow-through", "wrong"]


def test_other_formulas_that_go_in_a_circle_are_passed_over():
    lines = [{"name": "x", "formula": "2a", "also": ["y/2", "x"], "asked": False}]
    lines += [{"name": "y", "formula": "2x", "asked": False}, {"name": "z", "formula": "x + y", "also": ["z"]}]
    assert grade("formulas", {"values": {"a": 10}, "steps": lines}, {"z": "77"}).fields["z"].verdict == "wrong"
