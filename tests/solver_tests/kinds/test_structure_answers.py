"""What structures refuse, and how their answers are typed: by sides, in parameters, and on a given primary system."""

import pytest

from solver import GivenError, Verdict, grade, solve
from solver.kinds import KINDS
from solver.reading.catalogue import Catalogue
from solver.variant import Variant
from tests.solver_tests.kinds.structures import THREE_RODS

POST = [{"name": "A", "x": 0, "y": 0, "support": "wall"}, {"name": "B", "x": 0, "y": 3}]
CORNER = {
    "nodes": [*POST, {"name": "C", "x": 2, "y": 3, "Fy": -5e3}],
    "members": [{"start": "A", "end": "B"}, {"start": "B", "end": "C"}],
}
PROPPED = {"segments": [{"length": 4, "q": 12e3}], "supports": ["wall", "roller"]}
IN_QL = {"in_terms_of": "ql", "segments": [{"length": 3, "q": 1}, {"length": 1}], "supports": ["pin", "roller", None]}
IN_QL |= {"forces": [0, 0, "0.5ql"]}


def fields_of(kind, given):
    return [step.name for step in Variant(KINDS[kind], given, Catalogue()).fields()]


def faults(marks):
    return {name: mark.mistake or mark.verdict.value for name, mark in marks.fields.items() if mark.credit < 1}


def row(count, **held):
    nodes = [{"name": f"A{j}", "x": j, "y": 0, "Fy": -1, **held} for j in range(count + 1)]
    return {"nodes": nodes, "members": [{"start": f"A{j}", "end": f"A{j + 1}"} for j in range(count)]}


def with_node(number, **changes):
    return CORNER | {"nodes": [node | changes if j == number else node for j, node in enumerate(CORNER["nodes"], 1)]}


@pytest.mark.parametrize(
    ("given", "place", "code", "details"),
    [
        (with_node(2, hinge=True), "nodes", "mechanism", {"nodes": ["C"]}),
        (with_node(1, support="pin"), "nodes", "mechanism", {"nodes": ["B", "C"]}),
        (with_node(3, x=0), "members[2]", "no-length", {"start": "B", "end": "C"}),
        (with_node(3, name="D"), "members[2].end", "no-such-node", {"name": "C"}),
        (with_node(3, hinge=True, couple=1), "nodes[3].couple", "couple-on-hinge", {"name": "C"}),
        (row(31), "members", "too-many", {"count": 30}),
        (row(4, support="pin"), "members", "too-many-redundants", {"degree": 7, "count": 6}),
    ],
)
def test_a_structure_that_cannot_be_solved_is_refused_with_its_place(given, place, code, details):
    with pytest.raises(GivenError) as refused:
        solve("frame", given)
    assert (refused.value.field, refused.value.reason, refused.value.details) == (place, code, details)


@pytest.mark.parametrize("members", [["AB", "BC"], ["BA", "CB"]])
@pytest.mark.parametrize(
    ("typed", "verdict"),
    [("left 10", "correct"), ("10 кН·м слева", "correct"), ("right 10", "wrong"), ("above 10", "unreadable")],
)
def test_a_moment_is_typed_by_its_side_whichever_way_its_member_runs(members, typed, verdict):
    given = CORNER | {"members": [{"start": start, "end": end} for start, end in members]}
    name = next(name for name in fields_of("frame", given) if name.startswith("M1"))
    assert grade("frame", given, {name: typed}).fields[name].verdict == verdict


@pytest.mark.parametrize("typed", ["8/9", "8ql²/9", "8ql^2/9", "0,889", "0.889 ql2", "8/9 ql²"])
def test_an_answer_in_parameters_may_be_a_fraction(typed):
    assert solve("beam", IN_QL)["M1_extreme"] == pytest.approx(8 / 9)
    assert grade("beam", IN_QL, {"M1_extreme": typed}).fields["M1_extreme"].verdict is Verdict.CORRECT


@pytest.mark.parametrize("typed", ["8ql/9", "9/8", "8/0"])
def test_another_fraction_or_another_power_of_l_is_not_correct(typed):
    assert grade("beam", IN_QL, {"M1_extreme": typed}).fields["M1_extreme"].verdict is not Verdict.CORRECT


def test_the_parameters_values_are_put_in_only_for_the_section():
    answers = solve("beam", IN_QL | {"q": 9e3, "l": 2, "sigma_allow": 160e6})
    assert (answers["M_max"], answers["W_required"]) == pytest.approx((8 / 9, 8 / 9 * 9e3 * 4 / 160e6))
    with pytest.raises(GivenError):
        solve("beam", IN_QL | {"sigma_allow": 160e6})


def test_coefficients_are_asked_only_on_a_prescribed_primary_system():
    prescribed = PROPPED | {"redundants": ["R1"]}
    assert set(fields_of("beam", prescribed)) - set(fields_of("beam", PROPPED)) == {"delta1_1", "Delta1", "X1"}
    answers = solve("beam", prescribed)
    assert [answers[name] for name in ("delta1_1", "Delta1", "X1")] == pytest.approx([64 / 3, -384e3, 18e3])


def test_a_wrong_coefficient_costs_that_step_and_the_rest_follows_through():
    sheet = {"delta1_1": "24", "Delta1": "-384", "X1": "16", "R1": "16", "R0": "32", "M1_start": "-32"}
    found = faults(grade("beam", PROPPED | {"redundants": ["R1"]}, sheet))
    assert [found.get(name) for name in sheet] == ["wrong", None, *["follow-through"] * 4]


def test_a_slip_in_one_reaction_costs_one_step_where_the_other_balances_it():
    beam = {"segments": [{"length": 4, "q": 6e3}], "supports": ["pin", "roller"], "couples": [8e3, 0]}
    found = faults(grade("beam", beam | {"forces": [5e3, 0]}, {"R0": "19", "R1": "10"}))
    assert sorted([found["R0"], found["R1"]]) == ["couple-reversed", "follow-through"]


def test_reactions_that_balance_send_the_student_to_the_redundants():
    marks = grade("beam", PROPPED, {"R0": "28", "M_wall": "-16", "R1": "20"}).fields
    assert {marks[name].check.law for name in ("R0", "M_wall", "R1")} == {"either-redundant"}


def test_a_frame_whose_stiffnesses_are_ignored_does_not_pass_as_rounded():
    """Its primary system is a long cantilever, on which three digits could move a reaction as far."""
    nodes = [*POST, {"name": "C", "x": 5, "y": 3}, {"name": "D", "x": 5, "y": 0, "support": "pin"}]
    members = [{"start": "A", "end": "B"}, {"start": "B", "end": "C", "qy": -11e3}, {"start": "C", "end": "D"}]
    alike = solve("frame", {"nodes": nodes, "members": members})
    sheet = {name: f"{alike[name]:.0f} N" for name in ("Rx_A", "Ry_A", "Rx_D", "Ry_D")}
    members[1] |= {"stiffness": 1.25}
    marks = grade("frame", {"nodes": nodes, "members": members}, sheet)
    assert "stiffness-ignored" in faults(marks).values()


@pytest.mark.parametrize(
    ("kind", "given"),
    [
        ("beam", {"supports": [None, "pin", "roller"], "forces": [0, 0, 0], "q": 6e3}),
        ("bar", {"supports": "right", "forces": [0, 5e3, 0], "A": 1e-4}),
        ("shaft", {"supports": "right", "moments": [0, 500, 0], "d": 0.04}),
    ],
)
def test_a_segment_of_no_length_drops_out_and_the_json_keeps_its_numbering(kind, given):
    own = {name: given[name] for name in ("q", "A", "d") if name in given}
    whole = {name: value for name, value in given.items() if name not in own}
    shorter = {name: value[1:] if isinstance(value, list) else value for name, value in whole.items()}
    given = whole | {"segments": [{"length": 0, **own}, {"length": 2, **own}]}
    letter = {"beam": "Q", "bar": "N", "shaft": "T"}[kind]
    expected = solve(kind, shorter | {"segments": given["segments"][1:]})[f"{letter}1_start"]
    assert solve(kind, given)[f"{letter}2_start"] == pytest.approx(expected) != 0
    assert fields_of(kind, given) == fields_of(kind, shorter | {"segments": given["segments"][1:]})
    assert grade(kind, given, {f"{letter}2_start": f"{expected} {'N·m' if kind == 'shaft' else 'N'}"}).score > 0


def test_three_rods_at_a_joint_collapse_when_all_three_flow():
    answers = solve("frame", THREE_RODS | {"A": 1e-4, "sigma_y": 240e6, "n": 1.5})
    assert (answers["F_allow"], answers["F_limit"]) == pytest.approx((16e3 * (1 + 2 * 0.8**3), 24e3 * (1 + 2 * 0.8)))


def test_a_reversed_ordinate_that_happens_to_have_a_slips_value_still_costs_one_step():
    """Q at B is −28.9 kN. With q in place of q·l it would be +28.7 kN, and so would all that follows from it."""
    beam = {"segments": [{"length": 3.4, "q": 24e3}, {"length": 1.8}, {"length": 1.2}], "couples": [0, -15e3, 0, 0]}
    beam |= {"supports": ["pin", None, "roller", None], "forces": [0, 0, 0, 22e3]}
    sheet = {"R0": "52,7", "R2": "50,9", "Q1_start": "52,7", "Q1_end": "28,9", "Q2_start": "28,9", "Q3_start": "79,8"}
    marks = grade("beam", beam, sheet).fields
    assert [name for name in sheet if marks[name].verdict is Verdict.WRONG] == ["Q1_end"]
