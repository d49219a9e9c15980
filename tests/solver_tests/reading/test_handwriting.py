"""What students write around a number, and the names that they give to units."""

from contextlib import suppress
from math import isfinite, pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.variants.definition import built_in
from solver.errors import UnreadableError
from solver.reading.handwriting import bare
from solver.reading.numbers import read_number
from solver.worksheet.units import IN_M, JOULE, KW, MM, MM2, MPA, N_M, NEWTON, NUMBER, RAD, RAD_PER_M, RAD_PER_S, RPM
from tests.solver_tests.marking.task14 import faults, marked, marked_as
from tests.solver_tests.reading.test_typing import FRAGMENTS

AROUND = {
    "d": ["d = 50", "d=Ø50 мм", "≈50", "50 мм.", "50 мм,", "(50 мм)", "D = 5 см.", "50 [мм]", "50 миллиметров"],
    "d_required": ["d ≥ 48,2 мм", "d >= 48,2", "dтреб ⩾ 48,2 мм.", "≥ 48,2", "48,2.", "(d = 48,2 мм)"],
    "T3": ["(-1,8)", "(−1,8)M", "T3 = -1,8M", "T₃=−1,8·М.", "Мк3 = -900 Н·м", "Т_3 = (-0,9 кНм)", "-9177 кгс·см"],
    "tau_allow": ["[τ]=80", "[t] = 80 МПа;", "τ = 80 Н/мм².", "[80]", "816 кгс/см2", "80 мегапаскалей"],
    "k1": ["τ1 = 17,9 M/d³", "k1=17,9", "17,9 M/d3."],
}


def read(text, unit):
    return read_number(bare(text, unit)[1], unit)


@pytest.mark.parametrize(("field", "typed"), [(field, typed) for field, ways in AROUND.items() for typed in ways])
def test_what_is_written_around_a_right_number_is_dropped(db, field, typed):
    assert faults(marked("3407", **{field: typed})) == {}


@pytest.mark.parametrize(
    ("field", "typed"),
    [("T1", "T2 = 2,4"), ("d", "[τ] = 50"), ("d", "48,2 ≈ 50"), ("T1", "M1+M2 = 2,4"), ("d", "d ="), ("d", "(50)(1)")],
)
def test_another_fields_symbol_or_a_chain_of_values_is_unreadable(db, field, typed):
    assert faults(marked("3407", **{field: typed})) == {field: "unreadable"}


@pytest.mark.parametrize(
    ("typed", "unit", "si"),
    [
        *[(ratio, NUMBER, 1.78) for ratio in ("1,78 : 1", "1.78:1", "1,78 раза", "в 1,78 раза.", "1.78 times")],
        *[(angle, RAD, 2.9 * pi / 180) for angle in ("2° 54′", "2°54'", "2 град 54 мин", "174’")],
        ("−0°30′", RAD, -pi / 360),
        ("1°0′36″", RAD, 1.01 * pi / 180),
        ("0°30′/м", RAD_PER_M, pi / 360),
        ("0,5 радиан", RAD, 0.5),
        ("392 μrad", RAD, 392e-6),
        ("392 мкрад", RAD, 392e-6),
        ("0,03 м⁻¹", RAD_PER_M, 0.03),
        ("2 градуса на метр", RAD_PER_M, pi / 90),
        *[(energy, JOULE, 9.29) for energy in ("9290 мДж", "9290 мдж", "9290 mJ", "9,29 джоуля", "9290 Н·мм")],
        ("2 МДж", JOULE, 2e6),
        ("2 мН·м", N_M, 2e-3),
        ("2 МН·м", N_M, 2e6),
        ("2 килоньютон-метра", N_M, 2000),
        ("2 тс·м", N_M, 19613.3),
        ("2 кгс·м", N_M, 19.6133),
        ("2 кг·см", N_M, 0.196133),
        ("2 даН", NEWTON, 20),
        ("80 мПа", MPA, 80e6),
        ("80 Н·мм⁻²", MPA, 80e6),
        ("80 ньютонов на квадратный миллиметр", MPA, 80e6),
        ("8 кв. см", MM2, 8e-4),
        ("0,5 дм", MM, 0.05),
        ("2 МВт", KW, 2e6),
        ("25 рад/сек", RAD_PER_S, 25),
        ("300 оборотов в минуту", RPM, 300),
    ],
)
def test_ratios_angles_and_units_are_read_as_they_are_written(typed, unit, si):
    assert read(typed, unit) == pytest.approx(si, rel=1e-9)


@pytest.mark.parametrize(
    ("typed", "unit"), [("1 : 1,78", NUMBER), ("2° 75′", RAD), ("50 : 1", MM), ("5 радиан", MM), ("2 кгсм", N_M)]
)
def test_what_only_looks_like_one_of_them_is_unreadable(typed, unit):
    with pytest.raises(UnreadableError):
        read(typed, unit)


def test_an_angle_in_degrees_and_minutes_is_marked(db):
    assert marked_as(built_in("twist-energy").variant("3407"), phi1="-0°30'") == {"phi1": "correct"}


@settings(max_examples=500)
@given(
    st.lists(st.sampled_from([*FRAGMENTS, *"=≥[]′″:;", "раза", "мин", "кв. "]), max_size=12).map("".join),
    st.sampled_from([NUMBER, RAD, RAD_PER_M, MM, IN_M]),
)
def test_any_handwriting_is_a_finite_number_or_unreadable(typed, unit):
    with suppress(UnreadableError):
        assert isfinite(read(typed, unit))
