"""A column's size is marked by checking it, and what cannot be sized is refused."""

from math import sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.students.column import PHI
from solver import GivenError, Verdict, grade, solve

STEEL = {"E": 200e9, "sigma_allow": 160e6}
SOUGHT = {"parts": [{"shape": "rectangle", "b": 1, "h": 2}], "sought": True, "mu": 0.7} | STEEL
I_BEAM = {"parts": [{"shape": "i-beam"}], "mu": 1, "length": 3} | STEEL


def phi_at(slenderness):
    return float(np.interp(slenderness, range(0, 201, 10), PHI))


def sheet_at(a, length, force):
    """With φ to two decimals, and π² = 10."""
    slenderness, A = 0.7 * length * sqrt(12) / a, 2 * a**2
    phi = round(phi_at(slenderness), 2)
    F_cr = A * (10 * 200e9 / slenderness**2 if slenderness >= 100 else min(310e6 - 1.14e6 * slenderness, 240e6))
    values = {"a": a * 1e3, "lambda": slenderness, "phi": phi, "F_allow": phi * 160e3 * A, "F_cr": F_cr / 1e3}
    return {
        name: f"{value:.4f}"
        for name, value in (values | {"A": A * 1e4, "sigma_cr": F_cr / A / 1e6, "safety": F_cr / force}).items()
    }


@given(st.integers(10, 30), st.integers(15, 60), st.sampled_from([0.3, 0.5, 0.8]))
def test_one_who_stops_when_phi_agrees_within_five_per_cent_loses_nothing(decimetres, tens_of_kN, guess):
    length, force = decimetres / 10, tens_of_kN * 1e4
    while (
        abs((found := phi_at(0.7 * length * sqrt(12) / (a := sqrt(force / (2 * guess * 160e6))))) - guess)
        > 0.05 * found
    ):
        guess = (guess + found) / 2
    marks = grade("column", SOUGHT | {"length": length, "force": force}, sheet_at(float(f"{a:.3g}"), length, force))
    assert {marks.fields[name].verdict for name in ("a", "lambda", "phi", "F_allow", "F_cr", "safety")} == {
        Verdict.CORRECT
    }


@pytest.mark.parametrize(("a", "slip"), [(0.0465, "rounded-down"), (0.0490, "oversized")])
def test_a_size_that_is_off_by_more_costs_that_step_alone(a, slip):
    """The exact size is 47.6 mm. These are 9 % overstressed and 10 % understressed."""
    marks = grade("column", SOUGHT | {"length": 2.5, "force": 300e3}, sheet_at(a, 2.5, 300e3)).fields
    assert (marks["a"].verdict, marks["a"].mistake) == (Verdict.WRONG, slip)
    assert {marks[name].verdict for name in ("lambda", "phi", "F_allow", "F_cr")} == {Verdict.FOLLOW_THROUGH}


@pytest.mark.parametrize(("force", "right"), [(230e3, {"24"}), (240e3, {"24", "27"}), (258e3, {"27"})])
def test_a_profile_is_the_lightest_that_holds_or_one_that_is_hardly_overstressed(force, right):
    """№ 24 has λ = 126 and φ = 0.421, so it carries 235 kN."""
    marks = {name: grade("column", I_BEAM | {"force": force}, {"profile": name}) for name in ("22", "24", "27", "30")}
    assert {name for name, its in marks.items() if its.fields["profile"].verdict is Verdict.CORRECT} == right


@pytest.mark.parametrize(
    ("givens", "field", "reason"),
    [
        (I_BEAM | {"parts": [{"shape": "i-beam", "profile": "10"}]}, "length", "too-slender"),
        (I_BEAM | {"force": 5e6}, "force", "no-profile"),
        (SOUGHT | {"length": 9, "force": 2e3}, "force", "too-slender-to-size"),
    ],
)
def test_what_is_beyond_the_tables_is_refused_with_the_cause(givens, field, reason):
    with pytest.raises(GivenError) as refusal:
        solve("column", givens)
    assert (refusal.value.field, refusal.value.reason) == (field, reason)


def test_two_channels_at_their_gap_are_equally_stable_both_ways():
    pair = [{"shape": "channel", "mirror": True}, {"shape": "channel", "against": 1, "across": "right-of"}]
    found = solve("column", I_BEAM | {"parts": pair, "spaced": True, "force": 600e3, "length": 6})
    first, second = (part | {"profile": f"{found['profile']:g}"} for part in pair)
    section = solve("section", {"parts": [first, second | {"x": found["gap"]}]})
    assert section["I_y"] == pytest.approx(section["I_x"])


@pytest.mark.parametrize("force", [150e3, 220e3, 320e3, 400e3, 520e3])
def test_every_size_from_the_exact_one_up_to_the_keys_is_correct(force):
    given = SOUGHT | {"length": 2.5, "force": force}
    key = solve("column", given)
    for a in np.linspace(key["a_required"], key["a"], 6):
        size = float(f"{a:.3g}")
        assert grade("column", given, sheet_at(size, 2.5, force)).fields["a"].verdict is Verdict.CORRECT, size
