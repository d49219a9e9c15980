"""What holds for any shaft."""

from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver import solve
from tests.solver_tests.kinds.shafts import shafts

MIRRORED = {"left": "right", "right": "left", "both": "both", "none": "none"}
some = settings(max_examples=40)


def close(value: float):
    return pytest.approx(value, rel=1e-8, abs=1e-8)


@some
@given(shafts())
def test_every_node_and_every_segment_is_in_equilibrium(shaft):
    answers = solve("shaft", shaft)
    torque = -answers["R_left"] - shaft["moments"][0]
    for i, part in enumerate(shaft["segments"], 1):
        assert answers[f"T{i}_start"] == close(torque)
        torque -= part["m"] * part["length"]
        assert answers[f"T{i}_end"] == close(torque)
        torque -= shaft["moments"][i]
    assert answers["R_right"] == close(torque)


@some
@given(shafts())
def test_the_strain_energy_is_the_work_of_the_loads(shaft):
    answers = solve("shaft", shaft)
    assert answers["U"] > 0
    assert answers["A"] == close(answers["U"])


@some
@given(shafts())
def test_a_wall_does_not_turn_and_a_free_end_has_no_reaction(shaft):
    answers = solve("shaft", shaft)
    for side, node in (("left", 0), ("right", len(shaft["segments"]))):
        assert answers[f"phi{node}" if shaft["supports"] in (side, "both") else f"R_{side}"] == close(0)


@some
@given(shafts())
def test_a_round_segment_twists_by_its_mean_torque_over_its_rigidity(shaft):
    answers = solve("shaft", shaft)
    for i, part in enumerate(shaft["segments"], 1):
        if "d" in part:
            J = pi * (part["d"] ** 4 - part.get("bore", 0) ** 4) / 32
            ends = answers[f"T{i}_start"], answers[f"T{i}_end"]
            twist = sum(ends) / 2 * part["length"] / (part.get("G", shaft["G"]) * J)
            assert answers[f"phi{i}"] - answers[f"phi{i - 1}"] == close(twist)
            assert answers[f"tau{i}"] / 1e6 == close(max(map(abs, ends)) * part["d"] / 2 / J / 1e6)


@some
@given(shafts())
def test_the_mirror_image_has_the_same_twist_and_the_opposite_torques(shaft):
    mirror = {"supports": MIRRORED[shaft["supports"]], **{name: shaft[name][::-1] for name in ("segments", "moments")}}
    one, other, n = solve("shaft", shaft), solve("shaft", shaft | mirror), len(shaft["segments"])
    assert (other["R_right"], other["U"]) == (close(one["R_left"]), close(one["U"]))
    for i in range(1, n + 1):
        assert other[f"T{n + 1 - i}_end"] == close(-one[f"T{i}_start"])
        assert other[f"phi{n - i}"] - other[f"phi{n}"] == close(one[f"phi{i}"] - one["phi0"])


@some
@given(shafts(), st.integers(0, 4), st.floats(0.05, 0.95))
def test_splitting_a_segment_changes_nothing(shaft, which, share):
    parts, moments = shaft["segments"], shaft["moments"]
    i = which % len(parts)
    halves = [parts[i] | {"length": parts[i]["length"] * part} for part in (share, 1 - share)]
    split = {"segments": [*parts[:i], *halves, *parts[i + 1 :]], "moments": [*moments[: i + 1], 0, *moments[i + 1 :]]}
    whole, cut = solve("shaft", shaft), solve("shaft", shaft | split)
    for name in ("R_left", "R_right", "U", "A"):
        assert cut[name] == close(whole[name])
    for node in range(len(moments)):
        assert cut[f"phi{node + (node > i)}"] == close(whole[f"phi{node}"])
    assert max(cut[f"tau{i + 1}"], cut[f"tau{i + 2}"]) / 1e6 == close(whole[f"tau{i + 1}"] / 1e6)


@some
@given(st.lists(st.tuples(*(st.integers(-30, 30) for _ in range(6))), min_size=1, max_size=3))
def test_a_beam_balances_its_forces_and_their_moments_in_both_planes(rows):
    loads = [
        {"x": x / 100, "force": [100 * Fx, 100 * Fy + 50, 100 * Fz], "at": [y / 500, z / 500]}
        for x, Fx, Fy, Fz, y, z in rows
    ]
    torque = sum(load["at"][0] * load["force"][2] - load["at"][1] * load["force"][1] for load in loads)
    coupling = {"x": 0.4, "torque": round(-torque, 9)}
    answers = solve("gearbox-shaft", {"bearings": [0, 0.2], "loads": [*loads, coupling]})
    for axis, letter in enumerate("YZ"):
        across = sum(load["force"][axis + 1] for load in loads)
        about_A = sum(load["x"] * load["force"][axis + 1] - load["at"][axis] * load["force"][0] for load in loads)
        assert answers[f"{letter}A"] + answers[f"{letter}B"] == close(-across)
        assert 0.2 * answers[f"{letter}B"] == close(-about_A)


@pytest.mark.parametrize(
    ("aspect", "alpha", "beta"), [(1, 0.208, 0.141), (1.5, 0.231, 0.196), (2, 0.246, 0.229), (3, 0.267, 0.263)]
)
def test_a_rectangle_has_saint_venants_tabulated_coefficients(aspect, alpha, beta):
    bar = {"length": 1, "h": aspect, "b": 1}
    answers = solve("shaft", {"supports": "left", "G": 1, "segments": [bar], "moments": [0, 1]})
    found = 1 / (answers["tau1"] * aspect), 1 / (answers["phi1"] * aspect)
    assert found == pytest.approx((alpha, beta), abs=0.0005)
