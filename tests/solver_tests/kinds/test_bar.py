"""What holds for any bar, and how one is marked."""

from math import pi

import pytest
import sympy
from hypothesis import given, settings

from solver import GivenError, grade, solve
from tests.solver_tests.kinds.shafts import bars

some = settings(max_examples=40)
MIRRORED = {"left": "right", "right": "left", "both": "both"}


def close(value: float, scale: float = 1e-5):
    return pytest.approx(value, rel=1e-8, abs=scale)


@some
@given(bars())
def test_every_node_and_every_segment_is_in_equilibrium(bar):
    answers = solve("bar", bar)
    force = -answers["R_left"] - bar["forces"][0]
    for i, part in enumerate(bar["segments"], 1):
        assert answers[f"N{i}_start"] == close(force)
        force -= part["q"] * part["length"]
        assert answers[f"N{i}_end"] == close(force)
        force -= bar["forces"][i]
    assert answers["R_right"] == close(force)


@some
@given(bars())
def test_a_wall_does_not_move_and_one_beyond_a_gap_only_pushes(bar):
    answers = solve("bar", bar)
    end = answers[f"u{len(bar['segments'])}"]
    assert answers["u0" if bar["supports"] != "right" else "R_left"] == 0
    if "gap" in bar:
        assert (end == close(bar["gap"], 0) and answers["R_right"] < 0) or (
            end <= bar["gap"] and not answers["R_right"]
        )
    else:
        assert (end if bar["supports"] != "left" else answers["R_right"]) == close(0, 1e-13)


@some
@given(bars(gaps=False))
def test_a_bar_in_a_mirror_has_the_same_forces_and_moves_the_other_way(bar):
    parts, last = [part | {"q": -part["q"]} for part in reversed(bar["segments"])], len(bar["segments"])
    mirror = {"segments": parts, "forces": [-F for F in reversed(bar["forces"])], "supports": MIRRORED[bar["supports"]]}
    ours, theirs = solve("bar", bar), solve("bar", bar | mirror)
    for i in range(1, last + 1):
        assert ours[f"N{i}_start"] == close(theirs[f"N{last + 1 - i}_end"])
        assert ours[f"u{i}"] == close(-theirs[f"u{last - i}"], 1e-13)


@some
@given(bars())
def test_splitting_a_segment_changes_nothing(bar):
    first, *others = bar["segments"]
    parts = [first | {"length": first["length"] * share} for share in (0.3, 0.7)]
    split = solve("bar", bar | {"segments": [*parts, *others], "forces": [bar["forces"][0], 0, *bar["forces"][1:]]})
    whole = solve("bar", bar)
    for name in ("R_left", "R_right", "sigma_max"):
        assert split[name] == close(whole[name], 1e-3)
    assert [split[f"u{i + 1}"] for i in range(1, len(others) + 2)] == [
        close(whole[f"u{i}"], 1e-13) for i in range(1, len(others) + 2)
    ]


@settings(max_examples=12)
@given(bars(gaps=False))
def test_a_bar_agrees_with_sympys_integral_of_its_strain(bar):
    x, left, start = sympy.symbols("x left start")
    force, moved = -left - bar["forces"][0], [start]
    for part, load in zip(bar["segments"], bar["forces"][1:], strict=True):
        rigidity = part.get("E", bar["E"]) * (part.get("A") or pi * part["d"] ** 2 / 4)
        strain = (force - part["q"] * x) / rigidity + part.get("alpha", bar["alpha"]) * part["heating"]
        moved.append(moved[-1] + sympy.integrate(strain, (x, 0, part["length"])))
        force -= part["q"] * part["length"] + load
    ends = {"left": (start, force), "right": (left, moved[-1]), "both": (start, moved[-1])}[bar["supports"]]
    found, answers = sympy.solve(ends, (left, start)), solve("bar", bar)
    assert answers["R_left"] == close(float(found[left]), 1e-3)
    assert [answers[f"u{i}"] for i in range(len(moved))] == [close(float(u.subs(found)), 1e-11) for u in moved]


# N is 40 kN on 2A and −30 kN on A. With 100 and 250 MPa allowed they need 2 and 1.2 cm², and swapped 0.8 and 3 cm².
STEPPED = {
    "supports": "left",
    "E": 200e9,
    "segments": [{"length": 1, "ratio": 2}, {"length": 2, "ratio": 1}],
    "forces": [0, 70e3, -30e3],
    "sigma_allow": 100e6,
    "sigma_allow_compression": 250e6,
}


def marked(bar, **typed):
    fields = grade("bar", bar, typed).fields
    return [fields[name].mistake or fields[name].verdict for name in typed]


def test_the_area_meets_the_allowable_stress_of_each_sign():
    answers = solve("bar", STEPPED)
    assert (answers["A_required"], answers["sigma2_start"], answers["u2"]) == pytest.approx((2e-4, -150e6, -1e-3))
    assert marked(STEPPED, A_required="3") == ["other-allowable"]


def test_a_mirrored_diagram_of_forces_is_wrong_and_mirrored_displacements_are_not():
    assert marked(STEPPED, N1_start="-40", N2_start="30") == ["sign", "sign"]
    assert marked(STEPPED, sigma1_start="-100", sigma2_start="150") == ["sign", "sign"]
    assert marked(STEPPED, R_left="40", u1="-0,5", u2="1") == ["correct"] * 3


def test_a_gap_that_stays_open_leaves_the_wall_no_reaction():
    """Free, it lengthens by 10e3·1/(200e9·1e-4) = 0.5 mm. A wall that pulled it to 0.8 mm would need 6 kN."""
    segments = [{"length": 1, "A": 1e-4}]
    bar = {"supports": "both", "E": 200e9, "gap": "0.8 mm", "segments": segments, "forces": [0, 10e3]}
    assert (solve("bar", bar)["R_right"], solve("bar", bar)["u1"]) == (0, pytest.approx(5e-4))
    assert marked(bar, R_right="6") == ["wall-pulls"]


@pytest.mark.parametrize(
    ("change", "field", "reason"),
    [
        ({"gap": 0.001}, "gap", "gap-needs-walls"),
        ({"gap": 0.001, "supports": "both"}, "gap", "ratio-with-gap"),
        ({"forces": [1, 2]}, "forces", "one-a-node"),
        ({"forces": [5, 0, 0]}, "forces", "no-load"),
        ({"sigma_allow": None}, "sigma_allow_compression", "needs"),
        ({"segments": [{"length": 1, "ratio": 2}, {"length": 1, "A": 1}]}, "segments[2].ratio", "every-ratio-or-none"),
        ({"segments": [{"length": 1, "A": 1, "d": 1}] * 2}, "segments[1].d", "excludes"),
        ({"segments": [{"length": 1, "A": 1, "heating": 5}] * 2}, "segments[1].heating", "needs"),
        (
            {"supports": "both", "alpha": 1e-5, "segments": [{"length": 1, "ratio": 1, "heating": "5 °C"}] * 2},
            "segments[1].heating",
            "ratio-with-heating",
        ),
    ],
)
def test_givens_that_contradict_each_other_are_refused_by_name(change, field, reason):
    with pytest.raises(GivenError) as refused:
        solve("bar", STEPPED | change)
    assert (refused.value.field, refused.value.reason) == (field, reason)
