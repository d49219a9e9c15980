"""Givens that make no problem."""

import json
from copy import deepcopy
from math import isfinite

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.kinds import PRESENTATIONS
from problems.wording.errors import explain
from solver import KIND_NAMES, GivenError, solve

CANTILEVER = {"l": 0.3, "n": 2, "tau_y": 160e6, "wall": "left", "moments": [1, -2], "lengths": [1, 2]}
SEGMENTS = [{"length": 1, "d": 0.05, "bore": 0.03}, {"length": 1, "d": 0.04, "m": 100}]
SHAFT = {"G": 80e9, "segments": SEGMENTS, "moments": [0, 500, 0], "tau_allow": 80e6, "theta_allow": 0.02}
SOUND = {kind: next(iter(shown.examples.values())).given for kind, shown in PRESENTATIONS.items()} | {
    "stepped-design": CANTILEVER | {"M": 500, "outer": [1, 0.9], "bore": [0.5, 0]},
    "section-comparison": CANTILEVER | {"M": 500, "c": 0.8},
    "allowable-load": CANTILEVER | {"diameters": [0.03, 0.04], "bores": [0, 0.02]},
    "power-shaft": {
        "powers": [5000, None, 2000],
        "rpm": 300,
        "tau_allow": 30e6,
        "G": 80e9,
        "theta_allow": 0.02,
        "c": 0.8,
    },
    "twist-energy": SHAFT | {"supports": "left", "segments": [{"length": 1}, SEGMENTS[1]]},
    "fixed-ends": SHAFT | {"supports": "both"},
    "shaft": SHAFT | {"supports": "none", "moments": [-600, 500, 0]},
    "gearbox-shaft": {
        "seats": [
            {"type": "tapered", "face": 0, "width": 0.017, "d": 0.03, "D": 0.062, "e": 0.37},
            {"type": "radial", "face": 0.2, "width": 0.016},
        ],
        "loads": [
            {"x": 0.1, "force": [500, 2000, 700], "at": [0, 0.05]},
            {"x": 0.25, "pull": 1500, "angle": 0.5, "torque": 100},
        ],
        "overload": 2.2,
        "steel": {"sigma_y": 320e6, "sigma_fatigue": 258e6, "tau_fatigue": 142e6, "psi_tau": 0.05},
        "sections": [{"x": 0.1, "d": 0.036, "key": [0.01, 0.008], "K_sigma": 2}],
    },
}
EDGES = [0, -1, 1e-12, 1e15, -1e15, 1e308, 10**400, 0.999999999999999999, 1 - 1e-16, "5 mm", "", "left", None, [], {}]
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=4), inner, max_size=3),
    max_leaves=5,
)


def paths(node, path=()):
    yield path
    if isinstance(node, dict | list):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from paths(child, (*path, key))


def changed(written, path, value):
    if not path:
        return value
    node = written = deepcopy(written)
    for key in path[:-1]:
        node = node[key]
    node[path[-1]] = value
    return written


def assert_solved_or_refused_in_words(kind, written):
    try:
        answers = solve(kind, written)
    except GivenError as error:
        refusal = explain(error)
    else:
        refusal = None
        assert all(value is None or isfinite(value) for value in answers.values()), json.dumps(written)
    assert refusal is None or "%(" not in refusal


@pytest.mark.parametrize("kind", KIND_NAMES)
def test_the_givens_that_these_tests_spoil_are_sound(kind):
    assert solve(kind, SOUND[kind])


@pytest.mark.parametrize("kind", KIND_NAMES)
@pytest.mark.filterwarnings("error")
def test_an_extreme_value_in_any_place_is_solved_or_refused_in_words(kind):
    for path in paths(SOUND[kind]):
        for value in EDGES:
            assert_solved_or_refused_in_words(kind, changed(SOUND[kind], path, value))


@settings(max_examples=200)
@given(st.sampled_from([(kind, path) for kind in KIND_NAMES for path in paths(SOUND[kind])]), JSON)
def test_any_json_in_any_place_is_solved_or_refused_in_words(place, value):
    kind, path = place
    assert_solved_or_refused_in_words(kind, changed(SOUND[kind], path, value))


@pytest.mark.parametrize(
    ("kind", "path", "value", "field", "reason"),
    [
        ("stepped-design", ("bore", 0), 1, "bore[1]", "bore-too-wide"),
        ("stepped-design", ("moments",), [0, 0], "moments", "no-load"),
        ("stepped-design", ("lengths",), [1], "lengths", "wrong-count"),
        ("stepped-design", ("M",), "5 mm", "M", "wrong-unit"),
        ("stepped-design", ("wall",), "top", "wall", "not-an-option"),
        ("stepped-design", ("momnets",), [1, 2], "momnets", "unknown-field"),
        ("section-comparison", ("c",), 1, "c", "fraction"),
        ("section-comparison", ("tau_y",), None, "tau_y", "no-steel"),
        ("allowable-load", ("bores", 1), 0.05, "bores[2]", "bore-too-wide"),
        ("allowable-load", ("diameters", 0), -0.03, "diameters[1]", "positive"),
        ("power-shaft", ("powers", 1), 7000, "powers", "one-driver"),
        ("power-shaft", ("omega",), 25, "omega", "one-speed"),
        ("power-shaft", ("G",), None, "G", "missing"),
        ("twist-energy", ("tau_allow",), None, "segments[1].d", "sized-without-limit"),
        ("twist-energy", ("supports",), "both", "supports", "not-an-option"),
        ("fixed-ends", ("segments", 1, "d"), None, "segments[2].d", "sized-between-walls"),
        ("fixed-ends", ("segments", 0, "bore"), 0.06, "segments[1].bore", "bore-too-wide"),
        ("fixed-ends", ("segments", 1, "lenght"), 1, "segments[2].lenght", "unknown-field"),
        ("shaft", ("moments", 0), -500, "moments", "unbalanced"),
        ("shaft", ("moments",), [-600, 500], "moments", "one-a-node"),
        ("gearbox-shaft", ("loads", 1, "torque"), 50, "loads", "unbalanced"),
        ("gearbox-shaft", ("seats", 1, "face"), -0.2, "seats", "left-to-right"),
        ("gearbox-shaft", ("sections", 0, "key"), [0.04, 0.008], "sections[1].key", "key-too-large"),
    ],
)
def test_impossible_givens_name_their_field(kind, path, value, field, reason):
    with pytest.raises(GivenError) as refused:
        solve(kind, changed(SOUND[kind], path, value))
    assert (refused.value.field, refused.value.reason) == (field, reason)


def test_a_misspelt_field_is_told_its_right_name():
    with pytest.raises(GivenError) as refused:
        solve("fixed-ends", SOUND["fixed-ends"] | {"segmnets": []})
    assert refused.value.details["options"][0] == "segments"
