"""The slips that the marker names."""

import pytest

import solver
from problems.wording.words import OF_ANY_KIND, words_for
from solver.marking.slips import slips_in
from tests.solver_tests.kinds.structures import THREE_RODS
from tests.solver_tests.marking.task14 import faults, marked
from tests.variants.sample import ASSIGNABLE, sample

pytestmark = pytest.mark.django_db

# The slip, the variant, the sheet, the fields that name the slip, and some that follow from them.
SHEETS = [
    ("loads-not-summed", "3407", "-2,4 1 3,2  17,9 5,09 27,6  3  80 55,7 56", "T2", "k2 d_required"),
    ("wrong-end", "3407", "1,8 4,2 3,2  13,5 21,4 27,6  3  80 55,7 56", "T2", "k2 d_required"),
    ("axial-modulus", "3407", "2,4 1,4 -1,8  35,9 14,3 31,1  1  80 60,8 63", "k1 k2 k3", "d_required"),
    ("bore-ignored", "3407", "2,4 1,4 -1,8  17,9 7,13 9,17  1  80 48,2 50", "k3", ""),
    ("bore-cubed", "3407", "2,4 1,4 -1,8  17,9 7,13 18,8  3  80 49 50", "k3", ""),
    ("normal-yield", "3407", "2,4 1,4 -1,8  17,9 7,13 15,5  1  110 43,4 45", "tau_allow", "d_required"),
    ("no-safety-factor", "3407", "2,4 1,4 -1,8  17,9 7,13 15,5  1  160 38,3 40", "tau_allow", "d_required"),
    ("safety-multiplied", "3407", "2,4 1,4 -1,8  17,9 7,13 15,5  1  320 30,4 32", "tau_allow", "d_required"),
    ("wrong-root", "3407", "2,4 1,4 -1,8  17,9 7,13 15,5  1  80 335 340", "d_required", ""),
    ("unit-scale", "3407", "2,4 1,4 -1,8  17,9 7,13 15,5  1  80 4,82 5", "d_required", ""),
    ("sign", "3407", "2,4 -1,4 -1,8  17,9 7,13 15,5  1  80 48,2 50", "T2", ""),
    ("not-in-series", "3407", "2,4 1,4 -1,8  17,9 7,13 15,5  1  80 48,2 49", "d", ""),
    ("loads-not-summed", "8250", "-2 -2 -4,2  24,1 7,65 25,1  3  220 38,5 40", "T2", "k2 d_required"),
    ("wrong-end", "8250", "2 4 8,2  24,1 15,3 49  3  220 48,1 50", "T2", "k2 d_required"),
    ("axial-modulus", "8250", "-8,2 -6,2 -4,2  198 47,4 50,2  1  220 76,6 80", "k1 k2 k3", "d_required"),
    ("bore-ignored", "8250", "-8,2 -6,2 -4,2  99 23,7 21,4  1  220 60,8 63", "k3", ""),
    ("bore-cubed", "8250", "-8,2 -6,2 -4,2  99 23,7 28,1  1  220 60,8 63", "k3", ""),
    ("normal-yield", "8250", "-8,2 -6,2 -4,2  99 23,7 25,1  1  400 49,8 50", "tau_allow", "d_required"),
    ("no-safety-factor", "8250", "-8,2 -6,2 -4,2  99 23,7 25,1  1  440 48,3 50", "tau_allow", "d_required"),
    ("safety-multiplied", "8250", "-8,2 -6,2 -4,2  99 23,7 25,1  1  880 38,3 40", "tau_allow", "d_required"),
    ("wrong-root", "8250", "-8,2 -6,2 -4,2  99 23,7 25,1  1  220 474 480", "d_required", ""),
    ("unit-scale", "8250", "-8,2 -6,2 -4,2  99 23,7 25,1  1  220 6,08 6,3", "d_required", ""),
    ("sign", "8250", "-8,2 6,2 -4,2  99 23,7 25,1  1  220 60,8 63", "T2", ""),
    ("not-in-series", "8250", "-8,2 -6,2 -4,2  99 23,7 25,1  1  220 60,8 61", "d", ""),
    ("loads-not-summed", "6193", "-1,8 -3 -3,8  17,9 10,9 25,5  3  95 51,2 53", "T2", "k2 d_required"),
    ("wrong-end", "6193", "-8,6 -6,8 -3,8  85,5 24,7 25,5  1  95 76,6 80", "T2", "k2 d_required"),
    ("axial-modulus", "6193", "1,8 4,8 8,6  35,8 34,8 115  3  95 84,7 85", "k1 k2 k3", "d_required"),
    ("bore-ignored", "6193", "1,8 4,8 8,6  17,9 17,4 43,8  3  95 61,3 63", "k3", "d_required"),
    ("bore-cubed", "6193", "1,8 4,8 8,6  17,9 17,4 66,7  3  95 70,5 71", "k3", ""),
    ("normal-yield", "6193", "1,8 4,8 8,6  17,9 17,4 57,6  3  140 59 60", "tau_allow", "d_required"),
    ("no-safety-factor", "6193", "1,8 4,8 8,6  17,9 17,4 57,6  3  190 53,3 56", "tau_allow", "d_required"),
    ("safety-multiplied", "6193", "1,8 4,8 8,6  17,9 17,4 57,6  3  380 42,3 45", "tau_allow", "d_required"),
    ("wrong-root", "6193", "1,8 4,8 8,6  17,9 17,4 57,6  3  95 551 560", "d_required", ""),
    ("unit-scale", "6193", "1,8 4,8 8,6  17,9 17,4 57,6  3  95 6,72 7,1", "d_required", ""),
    ("sign", "6193", "1,8 -4,8 8,6  17,9 17,4 57,6  3  95 67,2 71", "T2", ""),
    ("not-in-series", "6193", "1,8 4,8 8,6  17,9 17,4 57,6  3  95 67,2 68", "d", ""),
]
OF_ANY_NUMBER = {
    "oversized",
    "numbered-backwards",
    "too-few-digits",
    "sign",
    "unit-scale",
    "rounded-down",
    "not-in-series",
    "bore-rounded-up",
}


def slips_of(kind: str, *, asked_only: bool = True) -> set[str]:
    steps = (
        s for _, variant in sample(kind, 10) for s in (variant.fields() if asked_only else variant.worksheet.steps)
    )
    return {form.partition("/")[0] for step in steps for form in slips_in(step)}


@pytest.mark.parametrize(("slip", "code", "line", "named", "following"), SHEETS, ids=[f"{s[0]}-{s[1]}" for s in SHEETS])
def test_a_slip_is_named_where_it_was_made_and_the_rest_follows_through(slip, code, line, named, following):
    expected = dict.fromkeys(named.split(), slip) | dict.fromkeys(following.split(), "follow-through")
    marks = marked(code, line)
    assert {name: faults(marks).get(name) for name in expected} == expected
    assert 0.2 <= marks.score < 1


def test_one_reversed_sign_leaves_the_other_torques_correct():
    assert faults(marked("3407", T2="-1,4")) == {"T2": "sign"}


def test_the_step_with_the_largest_torque_is_named_as_such():
    assert faults(marked("0000", "2 3,5 2,5  11,9 11,7 14,9  2  80 45,4 48")) == {"dangerous": "largest-torque"}


def test_a_slip_is_named_on_top_of_an_earlier_error():
    found = faults(marked("3407", T2="2", k2="20,4"))  # 2 / (π/32)
    assert (found["T2"], found["k2"]) == ("wrong", "axial-modulus")


def test_a_number_that_no_slip_explains_is_plainly_wrong():
    assert faults(marked("3407", k2="9,1")) == {"k2": "wrong"}


@pytest.mark.parametrize("kind", [kind for kind in ASSIGNABLE if kind != "stepped-design"])
def test_each_other_kind_has_four_slips_that_task_14_lacks(kind):
    own = slips_of(kind) - slips_of("stepped-design")
    assert len(own) >= 4, own


# T = 2600 on 2d and 800 on d, so d = ∛(16·800/(π·60e6)) = 40.8 mm. For 2600 it is 60.4 mm, or half of that on 2d.
STEPPED = {"supports": "left", "segments": [{"ratio": 2}, {"ratio": 1}], "moments": [0, 1800, 800], "tau_allow": 60e6}
# [M] is 60e6·π·0.04³/16 = 754 N·m by strength, and 0.03·80e9·π·0.04⁴/32 = 603 N·m by stiffness.
LOADED = {
    "supports": "left",
    "segments": [{"d": 0.04}],
    "multiples": [0, 1],
    "tau_allow": 60e6,
    "G": 80e9,
    "theta_allow": 0.03,
}
# Q = 30 kN. In the rectangle of 55 by 110 mm τ = 1.5·Q/A = 7.44 MPa, and in the given section Q·S/(I·s) = 32.6 MPa.
SHEARED = {"segments": [{"length": 0.5}], "supports": ["wall", None], "forces": [0, 30e3], "tau_allow": 90e6}
RECTANGLE = SHEARED | {"sigma_allow": 160e6, "sections": ["rectangle"], "sizes": ["55 mm", "60 mm"]}
GIVEN_SECTION = SHEARED | {"I": 1840e-8, "S": 104e-6, "web": 5.2e-3}
# The middle rod is 1 mm too long, which gives it −EA·0.001/(2 + 2.5/(2·0.8²)) = −5.06 kN. The load gives it 9.88 kN.
MISFIT = {"nodes": [node | {"Fy": 20e3 * node.get("Fy", 0)} for node in THREE_RODS["nodes"]], "E": 200e9, "A": 1e-4}
MISFIT |= {"members": [rod | {"misfit": 1e-3 * (rod["end"] == "C")} for rod in THREE_RODS["members"]]}
# A tee with its flange below: y_C = 18.6 mm and I = 35.5 cm⁴. The wall stretches its top, which is 41.4 mm away.
TEE = [
    {"shape": "rectangle", "b": 0.06, "h": 0.01},
    {"shape": "rectangle", "b": 0.01, "h": 0.05, "x": 0.025, "y": 0.01},
]
CAST = {"segments": [{"length": 1}], "supports": ["wall", None], "forces": [0, 1e3], "parts": TEE}
# With its stem at the side, it is an equal angle that has the same I about x and about y.
ANGLE = {"parts": [TEE[0], TEE[1] | {"x": 0}], "length": 2, "mu": 1}
OF_OWN_PROBLEMS = [
    ("edges-swapped", "beam", CAST, {"sigma_tension": "52,5", "sigma_compression": "-117"}),
    ("not-the-principal", "column", ANGLE, {"I_min": "35,5"}),
    ("sized-by-torque", "shaft", STEPPED, {"d_required": "30,2"}),
    ("ratio-ignored", "shaft", STEPPED, {"d_required": "60,4"}),
    ("larger-load", "shaft", LOADED, {"M_allow": "754"}),
    ("mean-shear", "beam", RECTANGLE, {"tau_rectangle": "4,96"}),
    ("whole-first-moment", "beam", GIVEN_SECTION, {"tau_max": "65,2"}),
    ("misfit-reversed", "frame", MISFIT, {"N1_start": "3,16", "N2_start": "14,9", "N3_start": "3,16"}),
]


@pytest.mark.parametrize(("slip", "kind", "given", "sheet"), OF_OWN_PROBLEMS)
def test_a_slip_that_no_built_in_problem_has_room_for_is_named(slip, kind, given, sheet):
    assert {solver.grade(kind, given, sheet).fields[name].mistake for name in sheet} - {None} == {slip}


def test_every_slip_has_a_message_and_every_message_a_slip():
    of_own_problems = {slip for slip, *_rest in OF_OWN_PROBLEMS} | {"other-allowable"}
    of_own_problems |= {"too-few", "too-many", "not-whole", "other-count"}  # a count's, made in test_two_readings.py
    built_in = ({s for s in slips_of(kind, asked_only=False) if not s.startswith("own:")} for kind in ASSIGNABLE)
    assert set(OF_ANY_KIND.slips) == OF_ANY_NUMBER.union(of_own_problems, *built_in)


@pytest.mark.parametrize("kind", ASSIGNABLE)
def test_a_problem_has_its_own_words_for_each_of_its_slips(kind):
    words = {slip for _code, variant in sample(kind, 10) for slip in words_for(variant).slips}
    assert slips_of(kind, asked_only=False) | OF_ANY_NUMBER <= words
