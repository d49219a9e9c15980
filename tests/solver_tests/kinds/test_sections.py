"""The laws that a section keeps, and its agreement with an integration of its outline."""

from math import cos, pi, sin

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver import GivenError, solve
from solver.kinds import KINDS
from solver.reading.catalogue import Catalogue
from solver.sections.kern import kern_of
from solver.variant import Variant
from tests.solver_tests.kinds.sections import any_parts

RANDOMS = st.randoms(use_true_random=False)
INVARIANTS = ("A", "I_max", "I_min", "i_max", "i_min")


def outline_of(part):
    """Returns a plain part's points as complex numbers, with its box at the origin."""
    sweep = {"circle": 2 * pi, "semicircle": pi, "quarter-circle": pi / 2}.get(part["shape"])
    if sweep:
        points = (part.get("r") or part["d"] / 2) * np.exp(1j * np.linspace(0, sweep, 4001))
        points = np.append(points, 0) if "r" in part else points
    else:
        b, h = part["b"], part["h"] * 1j
        points = np.array([0, b, b + h, h] if part["shape"] == "rectangle" else [0, b, h])
    points = (-points.conj()[::-1] if part.get("mirror") else points) * 1j ** (part.get("turn", 0) // 90)
    return points - complex(points.real.min(), points.imag.min())


def at_coordinates(parts):
    """Returns the same parts with each one's own x and y, in place of what it stands against."""
    placed = []
    for part in parts:
        points, corner = outline_of(part), 0j
        if "against" in part:
            other = placed[part["against"] - 1]
            size, own = (complex(one.real.max(), one.imag.max()) for one in (outline_of(other), points))
            x = size.real if part["across"] == "right-of" else (size - own).real / 2
            corner = complex(other["x"] + x, other["y"] + ("upward" in part) * (size - own).imag / 2)
        own = {name: part[name] for name in part.keys() - {"against", "across", "upward"}}
        placed.append(own | {"x": corner.real, "y": corner.imag})
    return placed


def outlines_of(parts):
    return [(outline_of(part) + complex(part["x"], part["y"]), part.get("hole")) for part in at_coordinates(parts)]


def by_greens_theorem(parts):
    sums = np.zeros(6)
    for points, is_a_hole in outlines_of(parts):
        x, y, u, v = points.real, points.imag, np.roll(points.real, -1), np.roll(points.imag, -1)
        terms = [x**0 / 2, (x + u) / 6, (y + v) / 6, (y * y + y * v + v * v) / 12, (x * x + x * u + u * u) / 12]
        terms.append((2 * x * y + x * v + u * y + 2 * u * v) / 24)
        sums += np.array(terms) @ (x * v - u * y) * (-1 if is_a_hole else 1)
    A, x, y = sums[0], sums[1] / sums[0], sums[2] / sums[0]
    return {
        "A": A,
        "x_c": x,
        "y_c": y,
        "I_x": sums[3] - A * y**2,
        "I_y": sums[4] - A * x**2,
        "I_xy": sums[5] - A * x * y,
    }


def assert_alike(one, other, names):
    scale = {"I_xy": other["I_x"], "x_c": 0.1, "y_c": 0.1}
    for name in names:
        assert one[name] == pytest.approx(other[name], abs=1e-5 * scale.get(name, abs(other[name]))), name


@given(RANDOMS)
def test_a_section_agrees_with_the_integration_of_its_outline(random):
    parts = any_parts(random)
    integrated = by_greens_theorem(parts)
    assert_alike(solve("section", {"parts": parts}), integrated, integrated)


@given(RANDOMS, st.integers(-9, 9), st.integers(-9, 9))
def test_moving_a_section_moves_its_centroid_and_nothing_else(random, x, y):
    first, *others = any_parts(random, rolled=True)
    before = solve("section", {"parts": [first, *others]})
    after = solve("section", {"parts": [first | {"x": x / 10, "y": y / 10}, *others]})
    assert_alike(after, before | {"x_c": before["x_c"] + x / 10, "y_c": before["y_c"] + y / 10}, ("x_c", "y_c"))
    assert_alike(after, before, (*INVARIANTS, "I_x", "I_y", "I_xy", "W_x", "W_y"))


@given(RANDOMS)
def test_a_quarter_turn_swaps_the_moments_and_keeps_the_invariants(random):
    parts = any_parts(random, rolled=True)
    places = {("right-of", "middle"): ("centre", "above"), ("right-of", None): ("right", "above")}
    turned = [part | {"turn": (part.get("turn", 0) + 90) % 360} for part in parts]
    for part in (part for part in turned if part.get("across") == "right-of"):
        part["across"], part["upward"] = places["right-of", part.get("upward")]
    before, after = (solve("section", {"parts": one}) for one in (parts, turned))
    swapped = {"I_x": before["I_y"], "I_y": before["I_x"], "I_xy": -before["I_xy"], "W_x": before["W_y"]}
    assert_alike(after, before | swapped, (*INVARIANTS, *swapped))


@given(RANDOMS, st.integers(1, 9))
def test_splitting_a_part_changes_nothing(random, tenths):
    others = at_coordinates(any_parts(random))
    b, h, cut, place = 0.1, 0.06, tenths / 100, {"x": -0.1, "y": 0.01}
    strips = [
        {"shape": "rectangle", "b": cut, "h": h, **place},
        {"shape": "rectangle", "b": b - cut, "h": h, **place, "x": cut - b},
    ]
    halves = [{"shape": "triangle", "b": b, "h": h, "turn": turn, **place} for turn in (0, 180)]
    load = {"force": -1e5, "at": [0.01, 0.02]}
    whole = solve("section", {"parts": [{"shape": "rectangle", "b": b, "h": h, **place}, *others], **load})
    for pieces in (strips, halves):
        names = (*INVARIANTS, "x_c", "y_c", "I_xy", "W_x", "sigma_max", "sigma_min")
        assert_alike(solve("section", {"parts": [*pieces, *others], **load}), whole, names)


@given(RANDOMS, st.floats(0, 1))
def test_a_force_inside_the_kern_stretches_nothing_and_one_outside_it_does(random, share):
    parts = any_parts(random, rolled=True)
    variant = Variant(KINDS["section"], {"parts": parts}, Catalogue())
    corners = kern_of(variant.worksheet.section, variant.solution.at)
    x, y = corners[int(share * (len(corners) - 1))].at
    for reach in (0.5, 0.99, 1.02):
        at = [variant.answers["x_c"] + reach * x, variant.answers["y_c"] + reach * y]
        assert (solve("section", {"parts": parts, "force": -1e5, "at": at})["sigma_max"] > 0) == (reach > 1)


@given(RANDOMS, st.integers(1, 89).map(lambda step: 0.07 * step))
def test_the_extreme_stresses_are_those_of_the_plane_that_balances_the_load(random, angle):
    parts, N, M_x, M_y = any_parts(random), -2e4, 3e3 * cos(angle), 3e3 * sin(angle)
    its = by_greens_theorem(parts)
    slopes = np.linalg.solve([[its["I_y"], its["I_xy"]], [its["I_xy"], its["I_x"]]], [M_y, M_x])
    points = np.concatenate([points for points, is_a_hole in outlines_of(parts) if not is_a_hole])
    stresses = N / its["A"] + slopes @ [points.real - its["x_c"], points.imag - its["y_c"]]
    found = solve("section", {"parts": parts, "force": N, "M_x": M_x, "M_y": M_y})
    expected = pytest.approx([stresses.max(), stresses.min()], abs=1e-4 * np.ptp(stresses))
    assert [found["sigma_max"], found["sigma_min"]] == expected


PLATE = {"shape": "rectangle", "b": 0.1, "h": 0.02}


@pytest.mark.parametrize(
    ("parts", "field", "reason"),
    [
        ([PLATE, PLATE | {"y": 0.019}], "parts[2]", "parts-overlap"),
        ([{"shape": "channel", "profile": "20"}, {"shape": "angle", "profile": "80x8"}], "parts[2]", "parts-overlap"),
        ([PLATE, {"shape": "circle", "d": 0.03, "hole": True}], "parts[2]", "hole-outside"),
        ([{"shape": "i-beam", "profile": "21"}], "parts[1].profile", "unknown-i-beam"),
        ([{"shape": "angle", "profile": "80x9"}], "parts[1].profile", "unknown-angle"),
        ([{"shape": "channel", "profile": "двутавр 20"}], "parts[1].profile", "unknown-channel"),
        ([PLATE, PLATE | {"against": 2}], "parts[2].against", "not-an-earlier-part"),
    ],
)
def test_a_section_that_cannot_be_is_refused_with_the_cause(parts, field, reason):
    with pytest.raises(GivenError) as refusal:
        solve("section", {"parts": parts})
    assert (refusal.value.field, refusal.value.reason) == (field, reason)


@pytest.mark.parametrize(
    ("shape", "writings", "area"),
    [
        ("channel", ["16a", "16а", "№ 16А", "[16a", "швеллер 16аУ"], 19.5),
        ("channel", ["6.5", "6,5", 6.5], 7.51),
        ("i-beam", ["20", 20, "I 20", "двутавр № 20", "No. 20"], 26.8),
        ("angle", ["80×8", "80х8", "80 x 80 x 8", "L80*8", "уголок 80×8 мм"], 12.3),
        ("angle", ["100×63×8", "100Х63Х8"], 12.57),
    ],
)
def test_a_profile_goes_by_its_designation_however_that_is_written(shape, writings, area):
    for written in writings:
        assert solve("section", {"parts": [{"shape": shape, "profile": written}]})["A"] == pytest.approx(area * 1e-4)


def test_a_part_stays_in_the_corner_of_a_channel_of_any_size():
    for profile, web, flange, own in (
        ("14", 4.9e-3, 8.1e-3, (15.6e-4, 0.0167, 0.07)),
        ("30", 6.5e-3, 0.011, (40.5e-4, 0.0252, 0.15)),
    ):
        inside = PLATE | {"against": 1, "across": "right-of-wall", "upward": "above-wall"}
        found = solve("section", {"parts": [{"shape": "channel", "profile": profile}, inside]})
        expected = [
            (own[0] * its + 0.002 * at) / (own[0] + 0.002)
            for its, at in zip(own[1:], (web + 0.05, flange + 0.01), strict=True)
        ]
        assert [found["x_c"], found["y_c"]] == pytest.approx(expected)
