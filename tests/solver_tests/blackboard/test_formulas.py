"""Reading a teacher's formulas. The expected values are Python's own arithmetic."""

import re
from math import atan, cos, e, log, pi, radians, sin, sqrt
from xml.etree.ElementTree import fromstring

import pytest
from django.utils import translation
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from problems.documents.shown_variant import ShownVariant
from problems.notation import lines
from problems.wording.errors import explain
from problems.wording.givens import in_words
from solver import GivenError, grade, solve
from solver.blackboard.names import symbol_of
from solver.kinds import KINDS
from solver.reading.catalogue import Catalogue
from solver.variant import Variant

VALUES = {"a": 2, "b": 3, "d1": "40 мм", "F": "20 kN", "М": "1,5 кН·м", "[τ]": "50 MPa", "α": "30°", "n": "960 об/мин"}
VALUES |= {"β": 60}
TABLES = {"φ": [[0, 1], [4, 0.6]], "k": [["20 mm", "100 MPa"], ["60 mm", "80 MPa"]]}


def written(formula, unit="", **more):
    return {"values": VALUES, "tables": TABLES, "steps": [{"name": "x", "formula": formula, "unit": unit} | more]}


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        *[(f"a{sign}b", 6) for sign in "*·×⋅∙"],
        *[(f"a {sign} b", -1) for sign in "-−–—"],
        *[(f"a{sign}b", 2 / 3) for sign in "/:÷"],
        *[(formula, -4) for formula in ("−a²", "-a^2", "-a**2", "a·−2")],
        *[(formula, 512) for formula in ("a^b^2", "a^(b²)")],
        *[(formula, 0.5) for formula in ("a^-1", "a⁻¹", "1/2", "0,5", ".5", "5e-1", "5·10^-1", "sin(α)", "sin(30°)")],
        *[(formula, 0.04) for formula in ("d1", "d₁", "d_1", "40{mm}", "4·10^1{mm}", "4 {см}", "\u200bd1\u00a0")],
        *[(formula, 2 * pi) for formula in ("2π", "2pi", "πa", "π(a)", "pi·a", "2 π")],
        *[(formula, 0.5) for formula in ("cos(β·π/180)", "cos(90° − α)", "sin(π/6)", "cos(2α)", "ctg(45°)/2")],
        *[(formula, 0.5) for formula in ("lg(100)/4", "arcsin(1)/π", "arccos(0)/π", "если(a = 2; 0,5; 1)")],
        ("2{мм/кН}·F", 0.04),
        ("M/0,2d1³", 1500 / (0.2 * 0.04**3)),
        ("M/0.2[τ]", 1500 / (0.2 * 50e6)),
        ("b/2a·b", 2.25),
        ("sh(a) + ch(a) + th(a)·cth(a)", e**2 + 1),
        ("sinh(a)² − cosh²(a) + tanh(0)", -1),
        *[(f"if({holds}; 1; 0)", 1) for holds in ("a < b < 4", "a < b и b < 4", "a > b or b = 3", "a ≠ b", "a <> b")],
        *[(f"if({fails}; 1; 0)", 0) for fails in ("a < b < 3", "a < b and b > 4", "(a < b или a > 9) и b > 4")],
        ("if(a < b or a > 9 and b > 4; 1; 0)", 1),
        ("round_up(a/0,7) + 10·round_down(a/0,7) + 100·round_up(0,1·b/0,1)", 3 + 20 + 300),
        ("12/a/b", 2),
        ("π²b/a", pi**2 * 1.5),
        ("2(a + b)²", 50),
        ("2√a", 2 * sqrt(2)),
        ("2e3", 2000),
        ("cbrt(−8)", -2),
        ("root(d1⁴; 4) + sqrt(d1²)", 0.08),
        ("(d1²)^0,5 + (d1³)^(1/3)", 0.08),
        ("a^(b/2)", 2**1.5),
        ("|a − b| + abs(−b) + ||a| − 5|", 7),
        ("min(a; b; 1) + max(a; b)", 4),
        ("sin²(α) + cos(α)^2 + tg(α) − tan(α)", sin(radians(30)) ** 2 + cos(radians(30)) ** 2),
        ("arctg(a) + atan(b)", atan(2) + atan(3)),
        ("ln(b) + exp(1)", log(3) + e),
        *[(f"if(a {sign} 2; 1; 0)", holds) for sign, holds in (("<", 0), ("≤", 1), ("<=", 1), (">", 0), (">=", 1))],
        ("if(0,1 + 0,2 > 0,3; 1; 0)", 0),
        ("if(a < b; F; F/(a − 2))", 20e3),
        ("max(F; 0) + 0", 20e3),
        ("n", 32 * pi),
        ("round_up(1,05d1) + round_down(1,1d1)", 0.042 + 0.042),
        ("φ(a) + φ(4)", 1.4),
        ("k(d1)", 90e6),
    ],
)
def test_a_formula_is_read_as_on_a_blackboard(formula, value):
    assert solve("formulas", written(formula))["x"] == pytest.approx(value)


@pytest.mark.parametrize(
    ("formula", "unit", "reason", "piece"),
    [
        ("(F + d1)/d1²", "MPa", "unlike", "d1"),
        ("if(F > 5; 1; 2)", "", "unlike", "5"),
        ("if(a > 5; F; d1)", "", "unlike", "d1"),
        ("F/d1", "MPa", "unit-misfit", None),
        ("F", "парсек", "no-such-unit", None),
        ("F/A", "MPa", "unknown-name", "A"),
        ("ab", "", "unknown-name", "ab"),
        ("x + 1", "", "later-name", "x"),
        ("a b", "", "needs-a-sign", "a b"),
        ("(a)(b)", "", "needs-a-sign", "(a)(b)"),
        ("a(b + 1)", "", "needs-a-sign", "a"),
        ("1 000", "", "needs-a-sign", "1 000"),
        ("sin α", "", "needs-brackets", "sin"),
        ("log(a)", "", "unknown-function", "log"),
        ("max(a, b)", "", "stray-comma", ","),
        ("max(1,2)", "", "arguments", "max(1,2)"),
        ("sin(d1)", "", "needs-a-number", "d1"),
        ("d1^a", "", "needs-a-fixed-power", "a"),
        ("round_up(F)", "", "needs-a-length", "F"),
        ("φ(d1)", "", "table-takes", "φ(d1)"),
        ("max(a < b; 1)", "", "stray-comparison", "a < b"),
        ("2·(a < b)", "", "stray-comparison", "a < b"),
        ("a·b = 6", "", "second-equals", "="),
        ("F < d1", "", "unlike", "d1"),
        ("160 МПа", "", "needs-braces", "160 МПа"),
        *[(f"cos({angle})", "", "needs-degrees", angle) for angle in ("45", "β", "2β", "β/2", "90 − α", "α + β")],
        *[(formula, "град", "needs-degrees", formula) for formula in ("30", "β", "90 − α")],
        ("180 − α", "", "needs-degrees", "180 − α"),
        ("sin(α·π/180)", "", "converts-angle", "α·π/180"),
        *[(formula, "°", "converts-angle", formula) for formula in ("arctg(0,5)·180/π", "57,3·arctg(a)")],
        ("a/d1·180/3,14", "°/m", "converts-angle", "a/d1·180/3,14"),
        ("if(a; 1; 2)", "", "needs-a-comparison", "a"),
        ("(a + b", "", "unfinished", "b"),
        ("F.real", "", "unexpected", "."),
        ("__import__('os')", "", "unexpected", "_"),
        *[(formula, "", "not-finite", None) for formula in ("1/(a − 2)", "√(−a)", "φ(5)", "9^9^9", "tg(90°)")],
        *[(formula, "", "not-finite", None) for formula in ("max(1; φ(5))", "if(φ(5) > 1; 1; 2)")],
        ("round_up(100d1)", "mm", "off-the-series", None),
        ("(" * 31 + "a" + ")" * 31, "", "too-deep", "("),
        ("a+" * 250 + "a", "", "formula-too-long", "a"),
    ],
)
def test_a_fault_is_refused_with_its_line_and_its_place(formula, unit, reason, piece):
    with pytest.raises(GivenError) as refused:
        solve("formulas", written(formula, unit))
    assert (refused.value.reason, refused.value.details.get("piece")) == (reason, piece)
    assert explain(refused.value).startswith("steps[x].")


@pytest.mark.parametrize(
    ("name", "reason"),
    [("d_1", "name-taken"), ("M", "name-taken"), ("sin", "reserved-name"), ("2x", "not-a-name")],
)
def test_a_name_is_used_once(name, reason):
    with pytest.raises(GivenError, match=reason):
        solve("formulas", written("a", name=name))


@pytest.mark.parametrize(
    ("formula", "unit", "typed"),
    [("F/d1", "kN/cm", "500 Н/мм"), ("n", "об/мин", "960 rpm"), ("1/n", "с", "0,00995 с"), ("α", "°", "0,524 рад")],
)
def test_an_answer_may_have_any_unit(formula, unit, typed):
    assert grade("formulas", written(formula, unit), {"x": typed}).score == 1


def test_eighty_lines_that_rest_on_one_another_are_marked_and_one_more_is_refused():
    steps = [
        {"name": f"x{i}", "formula": "(1+" * 25 + f"x{i - 1}" + "/1,01)" * 25, "asked": i == 80} for i in range(1, 82)
    ]
    problem = {"values": {"x0": 1}, "steps": steps[:80]}
    assert grade("formulas", problem, {"x80": f"{solve('formulas', problem)['x80']:.3g}"}).score == 1
    with pytest.raises(GivenError, match="too-many"):
        solve("formulas", problem | {"steps": steps})


def test_a_teachers_slip_is_named_and_what_follows_from_it_earns_half():
    steps = [
        {"name": "A", "formula": "πd²/4", "unit": "mm²", "slips": [{"formula": "πd²", "message": "Four areas."}]},
        {"name": "σ", "formula": "F/A", "unit": "MPa"},
    ]
    marks = grade("formulas", {"values": {"F": "20 kN", "d": "16 mm"}, "steps": steps}, {"A": "804", "σ": "24,9"})
    assert (marks.fields["A"].mistake, marks.fields["σ"].verdict, marks.score) == ("own:A:1", "follow-through", 0.25)


def test_a_line_over_a_built_in_kind_follows_from_the_students_own_answers():
    shaft = {"supports": "left", "segments": [{"d": 0.04}], "moments": [0, 500], "values": {"τ_т": "160 MPa"}}
    shaft["steps"] = [{"name": "n", "formula": "τ_т/τ1"}]
    assert solve("shaft", shaft)["n"] == pytest.approx(160e6 / (500 * 16 / (pi * 0.04**3)))
    assert grade("shaft", shaft, {"tau1": "80", "n": "2"}).fields["n"].verdict == "follow-through"


PIECES = [
    *"abFπ()+-*/^²;,.{}|√<≥ 012e°[]_'\0\n%",
    "d1",
    "[τ]",
    "if(",
    "max(",
    "sin",
    "φ(",
    "root(",
    "round_up(",
    "{mm}",
    " и ",
    " or ",
    '"x"',
    "n",
    "sh",
]


@settings(max_examples=600)
@given(st.text(max_size=12) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join), st.sampled_from(["", "mm"]))
@pytest.mark.filterwarnings("error")
def test_any_text_is_worked_or_refused_in_words(formula, unit):
    try:
        variant = Variant(KINDS["formulas"], written(formula, unit), Catalogue())
    except GivenError as error:
        said = in_words(error)
    else:
        said = ShownVariant(variant, worked=True).html
    assert said
    assert "%(" not in said.replace(formula, "") or "%" in formula


def _bracketed(forms):
    return lambda *parts: st.builds(
        str.format, st.sampled_from(forms), *(part.map("({})".format) | part for part in parts)
    )


FORMULAS = st.recursive(
    st.sampled_from(["a", "b", "π", "2", "0,5", "1,25", "3a", "2πb", "a²"]),
    lambda inner: (
        _bracketed(["{}+{}", "{}-{}", "{}*{}", "{}/{}", "{}^{}", "max({};{})", "if({}<2;{};1)"])(inner, inner)
        | _bracketed(["-{}", "√{}", "({})³", "abs({})", "cbrt({})", "sin({})", "arctg({})", "({})^-2", "φ({})"])(inner)
    ),
    max_leaves=7,
)


def as_typed(element) -> str:
    """What a reader of the printed line would type."""
    text, degree = element.text or "", "2"
    for child in element:
        inner = as_typed(child)
        if child.get("class") == "degree":
            degree = inner
        elif child.get("class") == "root":
            text += f"root({inner};{degree})"
        elif child.get("class") == "fraction":
            text += "(({})/({}))".format(*map(as_typed, child))
        elif child.tag == "sup":
            text += f"^({inner})"
        else:
            text += f"·{inner}" if child.tag == "i" and text.endswith("π") else inner
        text += child.tail or ""
    return text


@settings(max_examples=300)
@given(FORMULAS, st.sampled_from(["ru", "en"]))
def test_a_formula_reads_back_from_how_it_is_printed(formula, language):
    try:
        variant = Variant(KINDS["formulas"], written(formula), Catalogue())
    except GivenError:
        assume(False)
    with translation.override(language):
        printed = lines.law(variant, variant.fields()[0], every_branch=True)
    typed = re.sub("^x =", "", as_typed(fromstring(f"<p>{printed}</p>"))).replace("arctan", "atan")
    assert solve("formulas", written(typed))["x"] == pytest.approx(variant.answers["x"], rel=1e-9, abs=1e-12), typed


@pytest.mark.parametrize(
    ("check", "right"), [("x ≤ [τ]", "1"), ("[τ] < x", "2"), ("x >= 10{МПа}", "1"), ("4x ≤ [τ]", "2")]
)
def test_a_comparison_asks_for_a_conclusion_which_follows_from_the_students_own_number(check, right):
    problem = written("F/(πd1²/4)", "MPa")  # 15.9 MPa
    problem["steps"].append({"name": "Прочность", "formula": check})
    other = "2" if right == "1" else "1"
    assert grade("formulas", problem, {"x": "15.9", "Прочность": right}).score == 1
    assert grade("formulas", problem, {"x": "15.9", "Прочность": other}).score == 0.5
    mistaken = "5" if check.startswith(("x >", "4x")) else "159"
    assert grade("formulas", problem, {"x": mistaken, "Прочность": other}).score == 0.25

    problem["steps"].append({"name": "y", "formula": "2·Прочность"})
    with pytest.raises(GivenError, match="check-as-number"):
        solve("formulas", problem)


def test_a_line_may_call_a_kinds_quantities_as_the_key_prints_them():
    bar = {"supports": "left", "segments": [{"length": 2, "A": 1e-3}], "forces": [0, 1e4], "E": 2e11}
    answers = solve("bar", bar | {"steps": [{"name": "W", "formula": "N1·Δl1/2"}, {"name": "k", "formula": "uB/Δl1"}]})
    assert (answers["W"], answers["k"]) == pytest.approx((0.5, 1))


@pytest.mark.parametrize(("name", "symbol"), [("Δст", "Δ_ст"), ("Δmax", "Δ_max"), ("Δl1", "Δl_1"), ("Δφ", "Δφ")])
def test_delta_is_a_letter_before_a_word_and_a_prefix_before_a_letter(name, symbol):
    assert symbol_of(name) == symbol
