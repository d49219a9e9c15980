"""What holds for any beam, and how one is marked."""

from itertools import accumulate, pairwise

import pytest
from hypothesis import given, settings
from sympy import Rational
from sympy.physics.continuum_mechanics.beam import Beam

from solver import GivenError, grade, solve
from tests.solver_tests.kinds.shafts import beams

some = settings(max_examples=40)


def close(value: float, scale: float = 1e-5):
    return pytest.approx(value, rel=1e-8, abs=scale)


@some
@given(beams())
def test_the_diagrams_jump_by_the_loads_and_close_and_q_is_the_slope_of_m(beam):
    answers, shear, moment = solve("beam", beam), 0, 0
    for node, support in enumerate(beam["supports"]):
        shear += answers.get(f"R{node}", 0) - beam["forces"][node]
        moment += beam["couples"][node] + (answers["M_wall"] if support == "wall" else 0)
        if node < len(beam["segments"]):
            i, (l, q) = node + 1, (beam["segments"][node][name] for name in ("length", "q"))
            assert (answers[f"Q{i}_start"], answers[f"M{i}_start"]) == (close(shear), close(moment))
            if q and 1e-9 < shear / q < l - 1e-9:
                assert (answers[f"x{i}_extreme"], answers[f"M{i}_extreme"]) == (
                    close(shear / q),
                    close(moment + shear**2 / (2 * q)),
                )
            else:
                assert answers.get(f"M{i}_extreme") is None
            shear, moment = shear - q * l, moment + shear * l - q * l**2 / 2
            assert (answers[f"Q{i}_end"], answers[f"M{i}_end"]) == (close(shear), close(moment))
    assert (shear, moment) == (close(0), close(0))
    assert answers["M_max"] == max(abs(M or 0) for name, M in answers.items() if name[0] == "M" and name[1].isdigit())


@some
@given(beams())
def test_the_bent_axis_is_smooth_and_stays_at_the_supports(beam):
    """Each segment's own curvature, M/EI, must carry one node's slope and deflection to the next one's."""
    answers, EI = solve("beam", beam), beam["E"] * beam["I"]
    for i, part in enumerate(beam["segments"], 1):
        l, q, M, Q = part["length"], part["q"], answers[f"M{i}_start"], answers[f"Q{i}_start"]
        slope, v = answers[f"slope{i - 1}"], answers[f"v{i - 1}"]
        assert answers[f"slope{i}"] == close(slope + (M * l + Q * l**2 / 2 - q * l**3 / 6) / EI, 1e-11)
        assert answers[f"v{i}"] == close(v + slope * l + (M * l**2 / 2 + Q * l**3 / 6 - q * l**4 / 24) / EI, 1e-11)
    for node, support in enumerate(beam["supports"]):
        assert not (support and answers[f"v{node}"])
        assert not (support == "wall" and answers[f"slope{node}"])


@some
@given(beams())
def test_a_beam_in_a_mirror_has_the_same_moments_and_the_opposite_shear(beam):
    mirror = {name: beam[name][::-1] for name in ("segments", "supports", "forces")}
    theirs = solve("beam", beam | mirror | {"couples": [-couple for couple in beam["couples"][::-1]]})
    ours, last = solve("beam", beam), len(beam["segments"])
    for i in range(1, last + 1):
        assert ours[f"M{i}_start"] == close(theirs[f"M{last + 1 - i}_end"])
        assert ours[f"Q{i}_start"] == close(-theirs[f"Q{last + 1 - i}_end"])
        assert ours[f"v{i}"] == close(theirs[f"v{last - i}"], 1e-11)


@some
@given(beams())
def test_splitting_a_segment_changes_nothing(beam):
    first, *others = beam["segments"]
    parts = [first | {"length": first["length"] * share} for share in (0.3, 0.7)]
    nodes = {
        name: [beam[name][0], None if name == "supports" else 0, *beam[name][1:]]
        for name in ("supports", "forces", "couples")
    }
    whole, split = solve("beam", beam), solve("beam", beam | nodes | {"segments": [*parts, *others]})
    assert (split["M_max"], split["Q_max"]) == (close(whole["M_max"]), close(whole["Q_max"]))
    for node in range(1, len(others) + 2):
        assert split[f"v{node + 1}"] == close(whole[f"v{node}"], 1e-11)


@settings(max_examples=8)
@given(beams())
def test_a_beam_agrees_with_sympy(beam):
    """There a load and a deflection are positive upward, and a couple clockwise."""
    x = list(accumulate((Rational(part["length"]) for part in beam["segments"]), initial=Rational(0)))
    theirs, unknowns, forces = Beam(x[-1], Rational(beam["E"]), Rational(2, 10_000)), [], {}
    for node, (at, support) in enumerate(zip(x, beam["supports"], strict=True)):
        if support:
            made = theirs.apply_support(at, "fixed" if support == "wall" else support)
            unknowns += made if support == "wall" else [made]
            forces[f"R{node}"] = made[0] if support == "wall" else made
        theirs.apply_load(-beam["forces"][node], at, -1)
        theirs.apply_load(beam["couples"][node], at, -2)
    for (start, end), part in zip(pairwise(x), beam["segments"], strict=True):
        theirs.apply_load(-part["q"], start, 0, end=end)
    theirs.solve_for_reaction_loads(*unknowns)
    answers, axis = solve("beam", beam), theirs.deflection()
    assert {name: answers[name] for name in forces} == {
        n: close(float(theirs.reaction_loads[R])) for n, R in forces.items()
    }
    assert [answers[f"v{node}"] for node in range(len(x))] == [
        close(float(axis.subs(theirs.variable, at)), 1e-11) for at in x
    ]


# R = 19 kN, and M = 9.5·4²/8 = 19 kN·m in the middle. W = 118.75 cm³, which overstresses No. 16 (109 cm³) by 8.9 %.
SPAN = {
    "segments": [{"length": 4, "q": 9500}],
    "supports": ["pin", "roller"],
    "sigma_allow": 160e6,
    "sections": ["i-beam", "round", "rectangle"],
}


def marked(beam, **typed):
    fields = grade("beam", beam, typed).fields
    return [fields[name].mistake or fields[name].verdict for name in typed]


def test_the_three_sections_are_sized_and_compared():
    answers = solve("beam", SPAN)
    assert [answers[name] for name in ("profile", "d", "b")] == [18, 0.11, 0.06]  # 106.5 and 56.3 mm, rounded up
    assert (answers["sigma_max"], answers["ratio_rectangle"]) == pytest.approx((19e3 / 143e-6, 72 / 23.4))


@pytest.mark.parametrize(
    ("allowed", "typed", "verdict"),
    [
        *[(160e6, typed, "correct") for typed in ("18", "№18", "двутавр № 18", "I18", "No. 18")],
        (160e6, "16", "rounded-down"),
        (167e6, "16", "correct"),  # overstressed by 4.4 %
        (167e6, "18", "correct"),
        (167e6, "14", "rounded-down"),
        (160e6, "20", "oversized"),
        (160e6, "19", "not-in-series"),
    ],
)
def test_a_lighter_i_beam_is_correct_only_within_five_per_cent(allowed, typed, verdict):
    assert marked(SPAN | {"sigma_allow": allowed}, profile=typed) == [verdict]


def test_each_diagram_is_taken_in_its_own_convention():
    assert marked(SPAN, Q1_start="19", Q1_end="-19", M1_extreme="-19") == ["correct"] * 3
    assert marked(SPAN, R0="19", R1="19", Q1_start="19", Q1_end="19")[2:] == ["correct", "sign"]


def test_the_polar_modulus_and_a_missed_extreme_are_named():
    assert marked(SPAN, d_required="84,6") == ["polar-modulus"]
    loaded = SPAN | {"couples": [5000, 0]}  # R = 17.75 kN, so M rises from 5 to 21.6 kN·m
    assert marked(loaded, M_max="5") == ["extreme-missed"]


@pytest.mark.parametrize(
    ("change", "field", "reason"),
    [
        ({"supports": ["pin", None]}, "supports", "mechanism"),
        ({"supports": ["roller", "roller"], "forces": [0, 900], "angles": [None, 1]}, "supports", "mechanism"),
        ({"hinges": [0], "couples": [900, 0]}, "couples[1]", "couple-on-hinge"),
        ({"hinges": [0], "supports": ["wall", "roller"]}, "hinges", "hinge-in-wall"),
        ({"hinges": [2]}, "hinges", "no-such-node"),
        ({"hinges": ["?"]}, "hinges[1]", "not-a-node"),
        ({"sigma_y": 240e6, "n": 2}, "sigma_allow", "follows-from"),
        ({"tau_allow": 90e6, "sections": []}, "tau_allow", "no-web"),
        ({"v_allow": 0.01}, "v_allow", "needs"),
        ({"q": 1000}, "q", "not-a-parameter"),
        ({"in_terms_of": "ql", "q": 1000}, "sigma_allow", "needs"),
        ({"supports": ["wall"]}, "supports", "one-a-node"),
        ({"supports": [None, "wall", None], "segments": SPAN["segments"] * 2}, "supports[2]", "wall-inside"),
        ({"sigma_allow": None}, "sections", "needs"),
        ({"sections": ["channel"]}, "sections[1]", "not-an-option"),
        ({"segments": [{"length": 4}], "forces": [5, 5]}, "forces", "no-load"),
        ({"segments": [{"length": 4, "q": 1e6}]}, "profile", "beyond-series"),
    ],
)
def test_givens_that_contradict_each_other_are_refused_by_name(change, field, reason):
    with pytest.raises(GivenError) as refused:
        solve("beam", SPAN | change)
    assert (refused.value.field, refused.value.reason) == (field, reason)
