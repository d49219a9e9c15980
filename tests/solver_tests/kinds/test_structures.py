"""What holds for any plane structure, over seeded random ones."""

from functools import cache
from itertools import accumulate
from math import cos, pi, sin
from random import Random

import numpy as np
import pytest

from solver import GivenError, solve
from solver.kinds import KINDS
from solver.reading.catalogue import Catalogue
from solver.variant import Variant
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.route import Route
from solver.worksheet.steps import ALONG
from tests.solver_tests.kinds.structures import any_beams, force_at, frames, in_pynite, shape_of

LOADS = ("Fx", "Fy", "force", "couple", "qx", "qy", "qx_end", "qy_end", "heating", "misfit")


@cache
def some_frames():
    return frames(170)


def close(values, share=1e-7, least=0.0):
    """Compares with the largest of them as the scale, since a zero is met only as well as its neighbours are."""
    return pytest.approx(values, abs=share * max(map(abs, values.values()), default=0) + least)


def named(answers, *starts):
    return {name: value for name, value in answers.items() if name.startswith(starts) and value is not None}


def forces_of(answers):
    return {name: value for name, value in named(answers, "R", "M", "N", "Q").items() if "extreme" not in name}


def load_on(member, share):
    starts = [member.get(f"q{axis}", 0) for axis in "xy"]
    return [q + share * (member.get(f"q{axis}_end", q) - q) for axis, q in zip("xy", starts, strict=True)]


def test_the_random_frames_are_of_every_sort():
    degrees = {answers["degree"] for _frame, answers in some_frames()}
    sorts = {frozenset(member["type"] for member in frame["members"]) for frame, _answers in some_frames()}
    assert degrees == set(range(7))
    assert len(sorts) >= 6


def test_every_joint_is_in_equilibrium():
    for frame, answers in some_frames():
        for node in frame["nodes"]:
            name = node["name"]
            sums = np.array([*force_at(node), node.get("couple", 0)]) + [
                answers.get(f"{r}_{name}", 0) for r in ("Rx", "Ry", "M")
            ]
            for i, member in enumerate(frame["members"], 1):
                _length, c, s = shape_of(frame, member)
                for end, sense in (("start", 1), ("end", -1)):
                    N, Q, M = (answers[f"{letter}{i}_{end}"] * sense * (member[end] == name) for letter in "NQM")
                    sums += [N * c + Q * s, N * s - Q * c, M]
            assert abs(sums).max() <= 1e-7 * max(map(abs, forces_of(answers).values())) + 1e-9, frame


def test_the_slope_of_m_is_q_and_that_of_q_is_the_load():
    shares = np.linspace(0, 1, 201)
    for frame, answers in some_frames():
        variant = Variant(KINDS["frame"], frame, Catalogue())
        at, scale = Evaluation(Route(), known={ALONG: shares}), max(map(abs, forces_of(answers).values())) + 1e4
        largest = 0.0
        for member, own in zip(variant.worksheet.working.structure.members, frame["members"], strict=True):
            length, c, s = shape_of(frame, own)
            pieces = (variant.worksheet.working.pieces[letter, member] for letter in "NQM")
            N, Q, M = (at(p.curve or p.start + (p.end - p.start) * ALONG) + 0 * shares for p in pieces)
            qx, qy = load_on(own, shares)
            for diagram, slope in ((M, Q), (Q, qy * c - qx * s), (N, -qx * c - qy * s)):
                assert np.gradient(diagram, shares * length, edge_order=2) == pytest.approx(slope, abs=1e-3 * scale), (
                    frame
                )
            turns = shares[1:][Q[1:] * Q[:-1] < 0] * length
            found = [x for name in ("extreme", "extreme2") if (x := answers.get(f"x{member.number}_{name}"))]
            assert found == pytest.approx(list(turns), abs=length / 190) or 0 in Q.round(6), frame
            largest = max(largest, abs(M).max())
        assert answers["M_max"] == pytest.approx(largest, rel=1e-3, abs=1e-6)


def test_a_frame_agrees_with_pynite():
    compared = 0
    for frame, answers in some_frames():
        model = in_pynite(frame)
        if any(len(member.sub_members) > 1 for member in model.members.values()):
            continue  # Pynite joins a member to any node that lies on it
        reactions, shifts = {}, {}
        for node in frame["nodes"]:
            name, its = node["name"], model.nodes[node["name"]]
            if node.get("support") and "support_angle" not in node:
                reactions |= {f"Rx_{name}": its.RxnFX, f"Ry_{name}": its.RxnFY, f"M_{name}": its.RxnMZ}
            shifts |= {f"u_{name}": its.DX, f"v_{name}": its.DY, f"turn_{name}": its.RZ}
        for theirs, least in ((reactions, 1.0), (shifts, 1e-7)):
            theirs = {name: float(*value.values()) for name, value in theirs.items() if name in answers}
            assert {name: answers[name] for name in theirs} == close(theirs, 1e-3, least), frame
        compared += 1
    assert compared >= 100


def test_mohrs_integral_gives_the_displacements_that_are_reported():
    for frame, answers in some_frames()[:60]:
        shifts = named(answers, "u_", "v_", "turn_")
        nodes = [
            node | {"find": [way for way in ("u", "v", "turn") if f"{way}_{node['name']}" in shifts]}
            for node in frame["nodes"]
        ]
        assert named(solve("frame", frame | {"nodes": nodes}), "u_", "v_", "turn_") == close(shifts, least=1e-14), frame


def test_displacements_are_reciprocal():
    random, ways = Random(1), {"Fx": "u", "Fy": "v", "couple": "turn"}
    for frame, answers in some_frames():
        places = [
            (node["name"], load)
            for node in frame["nodes"]
            for load, way in ways.items()
            if f"{way}_{node['name']}" in answers
        ]
        bare = {
            part: [{k: v for k, v in one.items() if k not in LOADS} for one in frame[part]]
            for part in ("nodes", "members")
        }
        if not places:
            continue
        shifts = []
        for (name, load), (other, its) in (pair := random.sample(places, 2), pair[::-1]):
            nodes = [node | ({load: 1000} if node["name"] == name else {}) for node in bare["nodes"]]
            shifts.append(solve("frame", frame | bare | {"nodes": nodes})[f"{ways[its]}_{other}"])
        assert shifts[0] == pytest.approx(shifts[1], rel=1e-6, abs=1e-13), frame


def test_any_primary_system_gives_the_same_forces():
    random, tried = Random(2), 0
    for frame, answers in some_frames():
        names = [
            name for name in forces_of(answers) if name[0] in "RM" or (name.startswith("N") and name.endswith("start"))
        ]
        for _attempt in range(12 if answers["degree"] else 0):
            try:
                other = solve("frame", frame | {"redundants": (some := random.sample(names, int(answers["degree"])))})
            except GivenError as error:
                assert error.reason in ("not-a-primary-system", "not-an-option")  # noqa: PT017 - most choices are
                continue
            tried += 1
            assert forces_of(other) == close(forces_of(answers), 1e-6, 1e-6), (frame, some)
    assert tried >= 100


def test_reversing_a_member_changes_only_the_sign_of_its_moments():
    other = {"start": "end", "end": "start"}
    for frame, answers in some_frames():
        first, *rest = frame["members"]
        turned = (
            first
            | {end: first[other[end]] for end in other}
            | {"hinged": [other[end] for end in first.get("hinged", ())]}
        )
        if first["type"] != "rod":
            turned |= dict(zip(("qx", "qy", "qx_end", "qy_end"), (*load_on(first, 1), *load_on(first, 0)), strict=True))
        expected = forces_of(answers) | {
            f"{letter}1_{end}": answers[f"{letter}1_{other[end]}"] * (-1 if letter == "M" else 1)
            for letter in "NQM"
            for end in other
        }
        theirs = solve("frame", frame | {"members": [turned, *rest]})
        assert forces_of(theirs) == close(expected, least=1e-6), frame
        assert named(theirs, "u_", "v_") == close(named(answers, "u_", "v_"), least=1e-14)


def test_splitting_a_member_changes_nothing():
    for frame, answers in (one for one in some_frames() if one[0]["members"][-1]["type"] != "rod"):
        *rest, last = frame["members"]
        length, c, s = shape_of(frame, last)
        start = next(node for node in frame["nodes"] if node["name"] == last["start"])
        middle = {"name": "Z", "x": start["x"] + 0.25 * length * c, "y": start["y"] + 0.25 * length * s}
        parts = [
            last
            | dict(zip(("qx", "qy", "qx_end", "qy_end"), (*load_on(last, near), *load_on(last, far)), strict=True))
            | {cut: "Z", "hinged": [end for end in last.get("hinged", ()) if end != cut]}
            for cut, near, far in (("end", 0, 0.25), ("start", 0.25, 1))
        ]
        theirs = solve("frame", frame | {"nodes": [*frame["nodes"], middle], "members": [*rest, *parts]})
        kept = {name: value for name, value in forces_of(answers).items() if not name.endswith(f"{len(rest) + 1}_end")}
        assert {name: theirs[name] for name in kept} == close(kept, 1e-6, 1e-6), frame
        shifts = named(answers, "u_", "v_", "turn_")
        assert {name: theirs[name] for name in shifts} == close(shifts, 1e-6, 1e-14)


def as_a_frame(beam):
    places = list(accumulate((part["length"] for part in beam["segments"]), initial=0))
    nodes = []
    for j, x in enumerate(places):
        angle, force = beam.get("angles", [None] * len(places))[j], beam["forces"][j]
        along, down = (0, 1) if angle is None else (cos(angle) * np.sign(angle), abs(sin(angle)))
        nodes.append(
            {
                "name": f"n{j}",
                "x": x,
                "y": 0,
                "Fx": float(force * along),
                "Fy": -force * down,
                "couple": -beam["couples"][j],
            }
        )
        nodes[-1] |= {"support": beam["supports"][j], "hinge": j in beam.get("hinges", ())}
    if not {"pin", "wall"} & set(beam["supports"]):
        next(node for node in nodes if node["support"])["support"] = "pin"
    members = [
        {
            "start": f"n{i}",
            "end": f"n{i + 1}",
            "qy": -part["q"],
            "qy_end": -part.get("q_end", part["q"]),
            "stiffness": part.get("stiffness"),
        }
        for i, part in enumerate(beam["segments"])
    ]
    return {"E": beam["E"], "I": beam["I"], "nodes": nodes, "members": members}


def test_a_beam_is_the_frame_that_it_states():
    for beam, answers in any_beams(120):
        frame, count = as_a_frame(beam), len(beam["supports"])
        theirs = solve("frame", frame) if sum(map(bool, beam["supports"])) < 5 else answers
        forces = {name: value for name, value in named(answers, "N", "Q", "M", "x").items() if name in theirs}
        assert forces == close({name: theirs[name] for name in forces}, least=1e-6), beam
        names = {f"{a}{j}": f"{b}_n{j}" for a, b in (("v", "v"), ("slope", "turn")) for j in range(count)}
        shifts = {ours: theirs[its] for ours, its in names.items() if ours in answers and its in theirs}
        assert {name: answers[name] for name in shifts} == close(shifts, least=1e-14), beam


def test_the_largest_deflection_is_that_of_pynites_bent_axis():
    for beam, answers in any_beams(40, seed=1):
        frame = as_a_frame(beam)
        frame["members"] = [
            {name: value for name, value in member.items() if value is not None} for member in frame["members"]
        ]
        members = in_pynite(frame).members.values()
        largest = max(abs(member.deflection_array("dy", 200)[1]).max() for member in members)
        assert answers["v_max"] == pytest.approx(largest, rel=1e-3, abs=1e-9), beam


def test_the_limit_load_is_the_largest_that_any_forces_within_the_yield_stress_can_carry():
    from scipy.optimize import linprog

    for frame, _answers in frames(40, seed=3, types=["rod"]):
        if not any(any(force_at(node)) and not node.get("support") for node in frame["nodes"]):
            continue
        rows = []
        for node in frame["nodes"]:
            angle = node.get("support_angle", pi / 2)
            free = {None: [(1, 0), (0, 1)], "roller": [(-sin(angle), cos(angle))]}.get(node.get("support"), [])
            pulls = [
                np.array(shape_of(frame, m)[1:]) * ((m["start"] == node["name"]) - (m["end"] == node["name"]))
                for m in frame["members"]
            ]
            rows += [[np.dot(way, force) for force in (*pulls, force_at(node))] for way in free]
        bounds = [(-240e6 * member["A"], 240e6 * member["A"]) for member in frame["members"]]
        best = linprog([0] * len(bounds) + [-1], A_eq=rows, b_eq=[0] * len(rows), bounds=[*bounds, (0, None)])
        assert solve("frame", frame | {"sigma_y": 240e6})["limit_factor"] == pytest.approx(-best.fun, rel=1e-6), frame
