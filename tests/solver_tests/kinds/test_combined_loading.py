"""The stress at a point, the space bar, the shaft with pulleys and impact, each against a calculation of its own."""

from contextlib import suppress
from math import cos, radians, sin, sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver import GivenError, solve
from tests.solver_tests.kinds.sections import space_bar

STRESSES = st.integers(-200, 200).map(lambda megapascals: megapascals * 1e6)


@given(STRESSES.filter(bool), STRESSES, STRESSES, STRESSES, st.integers(-180, 180).map(radians))
def test_the_principal_stresses_are_the_tensors_eigenvalues(x, y, tau, z, angle):
    found = solve("stress", {"sigma_x": x, "sigma_y": y, "tau_xy": tau, "sigma_z": z, "angle": angle})
    tensor = np.array([[x, tau, 0], [tau, y, 0], [0, 0, z]])
    normal, greatest = (np.array([cos(turn), sin(turn), 0]) for turn in (angle, found["alpha"]))
    deviator = tensor - np.trace(tensor) / 3 * np.eye(3)
    expected = dict(zip(("sigma_3", "sigma_2", "sigma_1"), np.linalg.eigvalsh(tensor), strict=True))
    expected |= {"sigma_angle": normal @ tensor @ normal, "sigma_max": greatest @ tensor @ greatest}
    expected["sigma_mises"] = sqrt(1.5 * (deviator**2).sum())
    assert {name: found[name] for name in expected} == pytest.approx(expected, abs=1)


@given(st.randoms(use_true_random=False))
def test_a_space_bars_worst_section_is_the_worst_of_many_cuts(random):
    segments, start, loads, cuts = space_bar(random)["segments"], np.zeros(3), [], []
    for i, segment in enumerate(segments):
        way, length = int(segment["along"][0] + "1") * np.eye(3)["xyz".index(segment["along"][1])], segment["length"]
        force, couple, q = (np.array(segment.get(name, [0, 0, 0])) for name in ("force", "couple", "q"))
        cuts += [
            (i, start + way * x, way, q * (length - x), way * (length - x) / 2) for x in np.linspace(0, length, 80)
        ]
        loads += [(i - 0.5, start + way * length / 2, q * length, 0), (i, start := start + way * length, force, couple)]

    def whole(i, at, _way, spread, arm):
        beyond = (np.cross(place - at, force) + couple for j, place, force, couple in loads if j >= i)
        return np.linalg.norm(sum(beyond) + np.cross(arm, spread))

    worst = max(whole(*cut) for cut in cuts)
    with suppress(GivenError):
        assert solve("space-bar", {"segments": segments})["M_equivalent"] == pytest.approx(worst, rel=1e-3)
        return
    assert worst == 0


def test_a_pulley_in_the_middle_of_its_shaft():
    """It takes 300 N·m, so its belt pulls with 3·1500 N, and its weight adds to that."""
    pulley = {"part": "pulley", "length": 0.5, "moment": 300, "diameter": 0.4, "angle": -np.pi / 2, "weight": 500}
    places = [{"part": "coupling"}, {"part": "bearing", "length": 0.2}, pulley, {"part": "bearing", "length": 0.5}]
    found = solve("belt-shaft", {"places": places, "theory": "mises", "sigma_allow": 70e6})
    assert (found["ZA"], found["M_equivalent"]) == pytest.approx((2500, sqrt(1250**2 + 0.75 * 300**2)))
    assert found["d"] == 0.06


@pytest.mark.parametrize("drop", [0, 0.05])
def test_a_weight_gives_a_frame_all_the_work_of_its_fall(drop):
    nodes = [
        {"name": "A", "x": 0, "y": 0, "support": "wall"},
        {"name": "B", "x": 0, "y": 2},
        {"name": "C", "x": 1, "y": 2, "Fy": -800},
    ]
    frame = {"nodes": nodes, "members": [{"start": "A", "end": "B"}, {"start": "B", "end": "C"}], "E": 200e9, "I": 5e-6}
    found = solve("frame", frame | {"drop": drop})
    stiffness, sinking = 200e9 * 5e-6 / (1 / 3 + 2), found["delta_dynamic"]
    assert 800 * (drop + sinking) == pytest.approx(stiffness * sinking**2 / 2)
