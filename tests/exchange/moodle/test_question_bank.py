"""The question bank, read as Moodle reads it."""

import base64
import io
import re
from xml.etree import ElementTree

import pytest
from PIL import Image

from problems.documents.fields import by_fieldset, fields_of
from problems.documents.papers import PaperPart
from problems.documents.shown_variant import ShownVariant
from problems.exchange.moodle.question_bank import Bank, Category
from problems.variants.definition import built_in
from solver.frozen import FrozenVariant
from solver.reading.profiles import designation_of
from solver.worksheet.units import PROFILE
from tests.variants.sample import THROUGH_THE_SITE

NUMBER = r"-?[0-9]+(?:\.[0-9]+)?"


def export(kind, code="3407", **rules):
    variant = built_in(kind).variant(code)
    bank = Bank([Category(("A/B <i>",), [PaperPart(FrozenVariant.of(variant), code, **rules)])])
    category, question = ElementTree.fromstring(bank.whole())
    return variant, category, question


def fields_in(question):
    """Each field as its type and its alternatives: a fraction, an answer and a feedback."""
    found = re.findall(r"\{1:(NUMERICAL|MULTICHOICE):(.+?)(?<!\\)\}", question.findtext("questiontext/text"))
    alternative = re.compile(r"(=|%0%)?(.+?)(?:(?<![\\&])#(.*))?")
    return [(kind, [alternative.fullmatch(one).groups("") for one in text.split("~")]) for kind, text in found]


def respond(field, response):
    """The first alternative that matches gives the mark and the feedback."""
    kind, alternatives = field
    if kind == "MULTICHOICE":
        fraction, _answer, feedback = alternatives[int(response) - 1]
        return fraction == "=", feedback
    for fraction, answer, feedback in alternatives:
        middle, tolerance = re.fullmatch(f"({NUMBER}):({NUMBER})", answer).groups()
        if abs(response - float(middle)) <= float(tolerance):
            return fraction == "=", feedback
    return False, ""


@pytest.mark.parametrize("kind", THROUGH_THE_SITE)
def test_right_answers_score_in_full_and_wrong_ones_do_not(db, kind):
    problem, _category, question = export(kind)
    steps = [field.step for _title, fields in by_fieldset(fields_of(problem)) for field in fields]
    for step, field in zip(steps, fields_in(question), strict=True):
        right = problem.solution[step.name] / step.unit.scale
        if step.unit is PROFILE and field[0] == "MULTICHOICE":
            accepted = [answer for fraction, answer, _feedback in field[1] if fraction == "="]
            assert designation_of(right) in accepted
            assert len(accepted) <= 3 < len(field[1])
            continue
        assert respond(field, right if step.is_discrete else float(f"{right:.3g}"))[0], step.name
        assert not respond(field, right % step.options + 1 if step.options else 3 * right or 1e9)[0], step.name


def test_both_routes_are_accepted_and_slips_are_named(db, english):
    T1, _, _, k1, _, _, _, tau, _, d = fields_in(export("stepped-design")[2])
    assert [respond(k1, k)[0] for k in (17.94, 17.61, 18.2)] == [True, True, False]  # 2.4/0.88³ over π/16, and over 0.2
    assert [respond(d, size)[0] for size in (50, 48, 53)] == [True, True, False]
    assert k1[1][0] == ("=", "17.9:0", "")
    assert "in tension" in respond(tau, 110)[1]
    assert "sign" in respond(T1, -2.4)[1]


def test_a_zero_has_a_tolerance_and_the_teachers_choices_are_kept(db):
    fields = fields_in(export("stepped-design", "0010", tolerance=0.05, topics=("torque",))[2])  # T = 0, 1.5, 2.5
    assert len(fields) == 3
    assert [respond(fields[0], value)[0] for value in (0.12, 0.13)] == [True, False]


@pytest.mark.parametrize("part", ["questiontext", "generalfeedback"])
def test_each_picture_is_a_png_beside_the_text_that_uses_it(db, part):
    _problem, category, question = export("section-comparison")
    assert category.findtext("category/text").split("/")[-2:] == ["Torsion", "A∕B <i>"]
    files = question.findall(f"{part}/file")
    assert [file.get("name") for file in files] == re.findall(
        '@@PLUGINFILE@@/([^"]+)', question.findtext(f"{part}/text")
    )
    picture = Image.open(io.BytesIO(base64.b64decode(files[0].text)))
    assert (picture.format, picture.convert("L").getextrema()) == ("PNG", (0, 255))


def test_a_space_between_two_tags_is_inside_cdata_where_moodle_keeps_it(db):
    written = Bank(
        [Category(("a]]>b",), [PaperPart(FrozenVariant.of(built_in("stepped-design").variant("3407")), "3407")])]
    ).whole()
    outside = re.sub(r"<!\[CDATA\[.*?\]\]>", "", written.decode(), flags=re.DOTALL)
    assert b"</span> <" in written
    assert set(re.findall("<text>(.*?)</text>", outside, flags=re.DOTALL)) == {""}


def test_what_a_student_may_copy_or_mistype_is_met(db, english):
    question = export("unknown-moment")[2]
    assert not re.search("−[0-9]", question.findtext("questiontext/text"))
    T1 = fields_in(export("stepped-design")[2])[0]
    assert "decimal comma" in respond(T1, 24)[1]
    assert respond(T1, 3.3) == (False, "")  # Moodle says “Incorrect” itself


def test_a_bank_comes_in_files_within_the_limit_and_each_names_its_categories(db):
    definition = built_in("allowable-load")
    codes = {"A": ("0001", "0002", "0003"), "B": ("0004", "0005")}
    bank = Bank(
        Category((name,), [PaperPart(FrozenVariant.of(definition.variant(c)), c) for c in its])
        for name, its in codes.items()
    )
    most = len(bank.whole()) // 2
    files, found = list(bank.files(most)), {}
    for file in files:
        category = None
        for element in ElementTree.fromstring(file):
            if element.get("type") == "category":
                category = element.findtext("category/text")[-1]
            else:
                found[category] = (*found.get(category, ()), element.findtext("idnumber")[-4:])
    assert (found, len(files)) == (codes, 3)
    assert max(map(len, files)) <= most


@pytest.mark.parametrize(("kind", "words"), [("plane-frame", "Give the magnitude"), ("parametric-beam", "A fraction")])
def test_a_question_does_not_ask_for_what_moodle_cannot_read(db, english, kind, words):
    variant, _category, question = export(kind)
    assert words in ShownVariant(variant).html
    assert words not in question.findtext("questiontext/text")
