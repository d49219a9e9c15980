"""Each printed substitution gives its printed result."""

import re
from functools import partial

import numpy as np
import pytest
from django.utils import translation
from hypothesis import given, settings

from problems.documents.shown_figures import ShownFigures
from problems.documents.shown_variant import ShownVariant
from solver.kinds import KINDS
from solver.reading.catalogue import Catalogue
from solver.variant import Variant
from tests.effort import a_third_or_all, as_many
from tests.kinds.branches import branches
from tests.notation.printed import PARAMETERS, Side, lines_of
from tests.solver_tests.kinds.shafts import bars, beams, shafts
from tests.variants.sample import ASSIGNABLE, EXAMPLES, example, sample


@pytest.fixture(autouse=True)
def _no_figures(monkeypatch):
    for figure in ("scheme", "with_diagrams", "sketch"):
        monkeypatch.setattr(ShownFigures, figure, lambda *_arguments, **_options: "")


def rounds_to(worked: float, result: Side, *, bare: bool, slack: float = 1.0) -> bool:
    """Within half a unit of the result's third digit."""
    figure = re.search(r"[0-9][0-9\u00a0]*([.,][0-9]+)?", result.text)
    digits = float(re.sub("[^0-9]", "", figure[0] if figure else "1").lstrip("0").ljust(3, "0")[:3])
    printed = result.value(bare=bare)
    return abs(worked - printed) <= abs(printed) / max(digits, 100) / 2 * slack * (1 + 1e-9)


def faults_of(variant: Variant, language: str, least: int = 5) -> list[str]:
    with translation.override(language):
        lines = lines_of(ShownVariant(variant, worked=True).html)
    faults, checked = [], 0
    tables = {
        name: partial(np.interp, xp=[x.amount for x, _y in rows], fp=[y.amount for _x, y in rows])
        for name, rows in variant.givens.script.tables.items()
    }
    for name, sides in lines:
        result = sides.get("si", sides.get("result"))
        if "si" in sides and not rounds_to(result.value(), sides["result"], bare=False):
            faults.append(f"{name}: {result.text} is not {sides['result'].text}")
        if substitution := sides.get("substitution") or sides.get("substitution inexact"):
            bare = (
                not substitution.has_units
                and "%" not in result.text
                and "arc" not in substitution.text
                and not ("°" in substitution.text and "°" in result.text)
            )
            worked, exact = substitution.value(tables=tables), "substitution" in sides
            if exact or result.value():
                holds = rounds_to(worked, result, bare=bare, slack=1 if exact else 1.1) or _cancels(
                    substitution, result
                )
            else:
                holds = _cancels(substitution, result, residue=1e-3)
            faults += [] if holds else [f"{name}: {substitution.text} gives {worked}, not {result.text}"]
            checked += 1
    assert checked >= least
    return faults


def _cancels(substitution: Side, result: Side, residue: float = 1e-12) -> bool:
    """Whether the result is zero, and so is the sum beside the size of its terms. Only `≈` allows a residue."""
    terms = re.sub(r"(?:sin|cos)\([^)]*\)", r"abs(\g<0>)", substitution.text)
    size = Side(terms.replace("**(−", "**(~").replace("−", "+").replace("~", "−")).value()
    return result.value() == 0 and abs(substitution.value()) <= residue * size


def test_the_reader_of_printed_lines_follows_the_rules_of_arithmetic():
    root = '<span class="degree">3</span><span class="root"><span>|−2·(1 + 3)|</span></span>'
    fraction = '<span class="fraction"><span>1\u00a0200,5 + 0,5</span><span>2·10<sup>−1</sup></span></span>'
    html = f'<p class="step" data-step="x"><span class="result">= −2<sup>2</sup><i>M</i> + {root}·{fraction}</span></p>'
    assert lines_of(html)[0][1]["result"].value() == pytest.approx(-4 * PARAMETERS["M"] + 2 * 6005)


@pytest.mark.parametrize("language", ["ru", "en"])
@pytest.mark.parametrize("kind", ASSIGNABLE)
def test_the_printed_numbers_of_a_variant_give_the_printed_results(db, kind, language):
    problems = sample(kind, as_many(2, 10), seed=language == "en")
    assert [(code, fault) for code, variant in problems for fault in faults_of(variant, language)] == []


@pytest.mark.parametrize("formulas", ["exact", "rounded"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_the_printed_numbers_of_a_course_example_give_the_printed_results(db, name, formulas):
    assert faults_of(example(name, formulas=formulas), "en") == []


@settings(max_examples=15)
@given(shafts())
def test_the_printed_numbers_of_any_shaft_give_the_printed_results(shaft):
    assert faults_of(Variant(KINDS["shaft"], shaft, Catalogue()), "en") == []


@settings(max_examples=20)
@given(bars().map(lambda bar: ("bar", bar)) | beams().map(lambda beam: ("beam", beam)))
def test_the_printed_numbers_of_any_bar_or_beam_give_the_printed_results(problem):
    assert faults_of(Variant(KINDS[problem[0]], problem[1], Catalogue()), "en") == []


def test_a_result_on_the_edge_of_two_roundings_is_met_closely_though_its_terms_cancel():
    segments = [{"length": 2, "q": 500}, {"length": 1, "q": -13000}, {"length": 2}, {"length": 4}]
    beam = {"segments": segments, "supports": ["pin", None, None, None, "roller"], "E": 200e9, "I": 2e-4}
    beam |= {"forces": [0, 0, -1000, 0, 0], "couples": [0, 0, 14000, 0, 0]}  # Φ′ at the roller is −89.25 kN·m²
    assert faults_of(Variant(KINDS["beam"], beam, Catalogue()), "en") == []


@pytest.mark.parametrize("kind", ["bar", "beam", "frame"])
def test_the_printed_numbers_of_every_branch_of_a_key_give_the_printed_results(db, kind):
    assert [
        (one.given, fault) for one in a_third_or_all(branches(kind)[-70:]) for fault in faults_of(one, "en", least=0)
    ] == []
