"""Whatever route the givens call for, and whatever is asked: a refusal that names a field, or a sound key."""

from math import pi

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from problems.documents.shown_variant import ShownVariant
from problems.wording.errors import explain
from problems.wording.givens import in_words
from solver import GivenError, Rules
from solver.kinds import KINDS
from solver.marking.marker import mark
from solver.posing import Posing
from solver.reading.catalogue import Catalogue
from solver.variant import Variant
from solver.worksheet.steps import REPORTED
from tests.notation.printed import lines_of, printed_answers
from tests.notation.test_substitutions import faults_of

SIZES = {
    "ratios": [{"ratio": 1}, {"ratio": 1.5}, {"ratio": 2, "c": 0.7}, {"ratio": 1.2, "bore_ratio": 0.6}],
    "one d": [{"ratio": 1}],
    "given": [{"d": 0.05}, {"d": 0.07, "bore": 0.03}, {"d": 0.06, "c": 0.5}, {"h": 0.06, "b": 0.04}],
    "sought": [{"d": 0.05}, {}, {"sought": "d1"}, {"c": 0.8}, {"bore": 0.02}],
}
LIMITS = [{"tau_allow": 60e6}, {"design_resistance": 200e6}, {"sigma_y": 240e6, "shear_share": 0.6, "n": 2}, {}]
OPTIONS = [{"theta_allow": pi / 180}, {"phi_allow": pi / 180}, {"size_by": "both"}, {"tube_c": 0.8, "density": 7800}]
UNITS = [{}, {"rad": "°", "rad/m": "°/m", "N·m": "kN·m", "mm": "cm"}]


@st.composite
def booklet_shafts(draw):
    count, supports = draw(st.integers(1, 3)), draw(st.sampled_from(["left", "right", "both", "none"]))
    name, scale, more = draw(
        st.sampled_from(
            [("moments", 100, {}), ("powers", 1e3, {"rpm": 200}), ("multiples", 1, {}), ("multiples", 1, {"M": 90})]
        )
    )
    sizes, spread = (
        st.sampled_from(SIZES[draw(st.sampled_from(list(SIZES)))]),
        st.sampled_from([0, 0, 700 * (scale > 1)]),
    )
    segments = [{"length": draw(st.sampled_from([0.5, 1.3])), "m": draw(spread), **draw(sizes)} for _ in range(count)]
    loads = [scale * draw(st.sampled_from([0, 7, -11, 19, -3])) for _ in range(count + 1)]
    if supports == "none" or (supports != "both" and draw(st.booleans())):
        loads[draw(st.integers(0, count))] = None
    shaft = {"supports": supports, "segments": segments, name: loads, "G": draw(st.sampled_from([80e9, 80e9, None]))}
    for chosen in (more, draw(st.sampled_from(LIMITS)), *draw(st.lists(st.sampled_from(OPTIONS), max_size=2))):
        shaft |= chosen
    return shaft


def solved(shaft, **posing):
    try:
        return Variant(KINDS["shaft"], shaft, Catalogue(), Posing(**posing))
    except GivenError as error:
        refusal = error
    assert explain(refusal).startswith(f"{refusal.field}: ")
    assert "%(" not in in_words(refusal)
    return assume(False)


@settings(max_examples=60)
@given(booklet_shafts(), st.sampled_from(UNITS), st.data())
def test_the_key_works_out_what_is_asked_and_its_answers_get_full_marks(shaft, units, data):
    topics = sorted({step.topic for step in solved(shaft).worksheet.steps} - {None, REPORTED})
    problem = solved(shaft, asks=data.draw(st.lists(st.sampled_from(topics), min_size=1, max_size=3)), units=units)
    key = ShownVariant(problem, worked=True, on_paper=True)
    worked = [name for name, _sides in lines_of(key.html)]
    assert {field.name for field in key.fields if not field.step.is_discrete} <= set(worked)
    assert len(worked) == len(set(worked))
    assert faults_of(problem, "ru", least=0) == []
    assert mark(problem, printed_answers(problem), Rules()).score == 1
    assert "Указания" in ShownVariant(problem, on_paper=True).html


@settings(max_examples=150)
@given(booklet_shafts())
def test_the_sought_size_or_load_is_the_one_at_which_the_first_limit_is_met(shaft):
    answers = solved(shaft).answers
    limits = {"tau_max": answers.get("tau_allow") or shaft.get("tau_allow")}
    limits |= {"theta_max": shaft.get("theta_allow"), "phi_max": shaft.get("phi_allow")}
    assume(any(limits.values()) and ("d" in answers or "load_factor" in answers or "M_allow" in answers))
    used = {name: answers[name] / limit for name, limit in limits.items() if limit}
    if "d" in answers:  # at the required d a stress is greater as the cube, and a twist as the fourth power
        used = {
            name: u * (answers["d"] / answers["d_required"]) ** (3 if name == "tau_max" else 4)
            for name, u in used.items()
        }
    assert max(used.values()) * answers.get("load_factor", 1) == pytest.approx(1)
