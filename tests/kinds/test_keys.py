"""A key works out all that its answers rest on, and says nothing without its steps, whatever is asked."""

import re
from itertools import zip_longest
from math import isclose
from operator import attrgetter
from pathlib import Path
from random import Random

import lxml.html
import pytest
from django.utils.safestring import SafeString

from problems.documents.shown_figures import ShownFigures
from problems.documents.shown_variant import ShownVariant
from solver import KIND_NAMES, Rules
from solver.worksheet.steps import REPORTED
from tests.effort import a_third_or_all
from tests.kinds.branches import branches
from tests.variants.sample import example

pytestmark = pytest.mark.usefixtures("db", "english")

TEMPLATES = Path(__file__).parents[2] / "templates" / "kinds"
OPEN_GAP = {"supports": "both", "gap": 0.05}


@pytest.fixture(autouse=True)
def _with_no_figures(monkeypatch):
    for figure in ("scheme", "with_diagrams", "sketch"):
        monkeypatch.setattr(ShownFigures, figure, lambda *_arguments, **_options: SafeString())


def keys_of(kind):
    """Each variant is asked as usual, and for one of its topics alone."""
    random = Random(kind)
    for variant in a_third_or_all(branches(kind)):
        topics = sorted({step.topic for step in variant.worksheet.steps} - {None, REPORTED})
        for asked in ((), (random.choice(topics),)):
            yield ShownVariant(variant, worked=True, rules=Rules(topics=asked), on_paper=True)


def solution_of(key):
    """Returns the headings, the sentences, the worked lines and the tables of rods between “Solution” and “Answer”."""
    page = lxml.html.fromstring(key.html)
    found = page.xpath("//h3[.='Solution']/following::*[self::h4 or self::p or self::table[@class='rods']]")
    return [one for one in found if not one.xpath("ancestor::section")]


def unprinted(key, solution):
    """A step needs no line if it is a choice, has no symbol, is zero, or only repeats a step that has one."""
    named = {
        name
        for one in solution
        for name in one.xpath("descendant-or-self::*/@data-step | descendant-or-self::*/@data-quoted")
    }
    printed = [step for step in key.key_steps if step.name in named]

    def is_plain(step):
        alike = (isclose(key.value(step), key.value(other)) for other in printed if other.unit == step.unit)
        return step.topic in (None, REPORTED) and not step.stage and (not key.value(step) or any(alike))

    due = (step for step in key.key_steps if step in key.needed and step.symbol and not step.options)
    return [step.name for step in due if step.name not in named and not is_plain(step)]


def left_hanging(solution):
    """Returns each heading with nothing under it, and each sentence that leads into steps which do not follow."""
    hanging = []
    for one, following in zip_longest(solution, solution[1:]):
        text = " ".join(one.text_content().split())
        if one.tag == "h4":
            is_hanging = (following is None or following.tag == "h4") and not one.xpath("following::figure")
        else:
            leads_in = one.get("class") is None and not text.endswith(".")
            is_hanging = leads_in and (
                following is None or not following.xpath("self::*[@class='step'] | *[@data-quoted]")
            )
        hanging += [text] if is_hanging else []
    return hanging


@pytest.mark.parametrize("kind", KIND_NAMES)
def test_every_needed_step_is_printed_and_every_sentence_has_its_steps(kind):
    for key in keys_of(kind):
        solution = solution_of(key)
        assert (unprinted(key, solution), left_hanging(solution)) == ([], []), (key.variant.given, key.rules.topics)


def test_the_checks_notice_a_lost_step_and_a_sentence_that_it_leaves_behind():
    key = ShownVariant(example("stepped-bar", **OPEN_GAP), worked=True)
    solution = [one for one in solution_of(key) if one.get("data-step") != "free_end"]
    assert (unprinted(key, solution), left_hanging(solution)) == (["free_end"], ["The freed end would move by"])


def test_a_bar_whose_gap_stays_open_works_out_its_free_lengthening():
    key = ShownVariant(example("stepped-bar", **OPEN_GAP), worked=True, rules=Rules(topics=("normal-stress",)))
    worked = [one.get("data-step") for one in solution_of(key)]
    assert key.variant.answers["R_right"] == 0
    assert worked.index("f3") < worked.index("free_end") < worked.index("R_right")


def test_every_stage_that_a_template_names_is_some_steps():
    templates = "".join(file.read_text("utf-8") for file in TEMPLATES.rglob("*.html"))
    named = re.findall(r'(?:\{% (?:stage|steps|results|values) |\|(?:works|needs):)"([^"]+)"', templates)
    stages = {step.stage for kind in KIND_NAMES for one in branches(kind) for step in one.worksheet.steps}
    assert set(" ".join(named).split()) - stages == set()


def test_all_that_a_template_asks_of_a_shown_variant_is_there():
    """Django prints nothing for an attribute that is missing."""
    files = set(TEMPLATES.parent.rglob("*.html")) - {TEMPLATES.parent / "teacher/import_preview.html"}  # shows a list
    templates = "".join(file.read_text("utf-8") for file in files)
    asked = set(
        re.findall(r"(?<![\w.])(?:shown|solution|sample|task\.key)\.((?:givens\.|figures\.)?[a-z_]+)\b", templates)
    )
    key = ShownVariant(example("task-14"), worked=True)
    for path in asked:
        attrgetter(path)(key)
    assert len(asked) > 30
