"""The textbook's line gives the textbook's value, or is refused. A problem that was issued keeps its reading."""

from math import pi, sqrt

import pytest
from django.utils.html import strip_tags
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.documents.shown_variant import ShownVariant
from problems.variants.audit import audit
from problems.variants.columns import Column
from problems.variants.conventions import Conventions
from problems.variants.definition import Definition
from solver import GivenError, grade, solve
from solver.frozen import FrozenVariant
from solver.kinds import KINDS
from solver.reading.catalogue import Catalogue
from solver.variant import Variant
from tests.notation.printed import lines_of

VALUES = {"n": "300 rpm", "P": "10 kW", "T": "200 N·m", "d": "50 mm", "v": "2 m/s", "[τ]": "40 MPa", "ω": "30 rad/s"}
VALUES |= {"μ": 0.3, "e1": "5 mm", "e": 2, "u": 4, "α": "30°", "F": "20 kN", "k": "5 %"}


def problem(*steps, **more):
    """A step is `name = formula`, perhaps with `| unit`."""
    parts = [(name, *rest.split(" | ")) for name, _sign, rest in (step.partition(" = ") for step in steps)]
    return {"values": VALUES, "steps": [dict(zip(("name", "formula", "unit"), one)) for one in parts], **more}  # noqa: B905


def key_of(variant):
    return strip_tags(ShownVariant(variant, worked=True).html)


TWO_READINGS = {
    "converts-speed": [
        *["x = π·n/30", "x = 2π·n/60", "x = πn/30", "x = n/9,55", "x = 0,105n", "x = 0,1·n", "x = 3,14·n/30"],
        *[
            "x = P/(2π·n)",
            "x = 9550·P/n",
            "x = 9,549P/n",
            "x = 30P/(πn)",
            "x = 716,2·P/n",
            "x = 7162·P/n",
            "x = n/60",
            "x = 6,28n",
        ],
        *["x = π·d·n", "x = π·d·n/60000", "x = (π·n/30)²·d", "x = π²·n²·d/900", "x = π·(n − n/u)/30"],
        *["x = 30ω/π | rpm", "x = 9550·P/T | rpm", "x = v/(π·d) | rpm", "x = ω/(2π) | rpm", "x = 60·ω | rpm"],
        *["x = max(T; 9550·P/n)", "x = T ≤ 9550·P/n"],
    ],
    "converts-angle": ["x = α·π/180", "x = 0,01745α", "x = 32·T·180/(π²·α) | N·m", "x = 2π·d·α/360"],
    "converts-share": ["x = (u − e)/u·100 | %", "x = F·k/100", "x = 1 + 0,01k", "x = 100·F/k"],
    "converts-unit": ["x = F·10³/d²", "x = T·10^6/d³"],
    "bare-number": ["x = if(α > 6; 1; 2)", "x = k ≤ 5", "x = |k| ≤ 5", "x = sin(α + 5)", "x = F·(100 − k)"],
    "inverse-or-reciprocal": ["x = tg^-1(μ)", "x = tan⁻¹(μ)", "x = sin^(-1)(μ)", "x = 2·cos^−1(μ)"],
    "number-or-name": ["x = 2e1", "x = 3·2e1/d", "x = 2e-1", "x = 2e+1"],
    "loose-divisor": [
        *["x = 1/2 (1+μ)", "x = 1/2(1+μ)", "x = 1/2u", "x = −1/2u", "x = 4/3π", "x = F·1/2 d", "x = u/2 (1+μ)"],
        *["x = F/2cos(α)", "x = F/2 d", "x = F/2√u", "x = F/2sin²(α)"],
    ],
}
REFUSED = [(step, reason) for reason, steps in TWO_READINGS.items() for step in steps]


@pytest.mark.parametrize(("step", "reason"), REFUSED)
def test_a_new_line_with_two_readings_is_refused_and_an_issued_one_still_opens(step, reason):
    with pytest.raises(GivenError, match=reason):
        solve("formulas", problem(step))
    issued = FrozenVariant("formulas", problem(step)).thaw()
    assert FrozenVariant.of(issued).thaw().answers == issued.answers
    assert "Ответ" in key_of(issued)


def test_an_issued_problem_keeps_the_value_that_it_had():
    assert FrozenVariant("formulas", problem("x = 1/2 (1+μ)")).thaw().answers == {"x": pytest.approx(1 / 2.6)}


@pytest.mark.parametrize("unit", ["", " | rpm"])
def test_a_speed_that_follows_from_one_in_rpm_is_not_converted_twice_either(unit):
    with pytest.raises(GivenError, match="converts-speed"):
        solve("formulas", problem(f"n2 = n/u{unit}", "x = P/(2π·n2)"))


@pytest.mark.parametrize(
    ("step", "value"),
    [
        ("x = P/n", 10e3 / (10 * pi)),
        ("x = n/(2π)", 5),
        ("x = cbrt(16P/(π·n·[τ]))", (16 * 10e3 / (pi * 10 * pi * 40e6)) ** (1 / 3)),
        ("x = n·d/2", 10 * pi * 0.025),
        ("x = P/T | rpm", 50),
        ("x = 2π/ω", pi / 15),
        ("x = 60·u", 240),
        ("x = T/0,2d³", 200 / (0.2 * 0.05**3)),
        ("x = F/sin²(α)", 80e3),
        ("x = (1 + μ)/2", 0.65),
        ("x = 1/2·(1 + μ)", 0.65),
        ("x = 1/tg(α)", sqrt(3)),
        ("x = 2e3", 2000),
        ("x = (u − e)/u·100%", 0.5),
        ("x = F·(1 + k)", 21e3),
        ("x = if(α > 6° and k ≤ 5%; 1; 2)", 1),
        ("x = sin(π − α)·180", 90),
        ("x = round_up(360°/α)", 12),
        ("x = d/1000", 5e-5),
        ("x = 10⁶·(u/e)³", 8e6),
        ("x = 2·³√(u·e)", 4),
    ],
)
def test_a_line_with_one_reading_has_the_textbooks_value(step, value):
    assert solve("formulas", problem(step))["x"] == pytest.approx(value)


@pytest.mark.parametrize(
    ("step", "reason"),
    [
        ("x = round_up(α) | deg", "rounds-no-count"),
        ("x = F·cos30°", "needs-brackets"),
        ("x = F·cosα", "needs-brackets"),
        ("x = (310 − 1,14u){MPa}", "stray-unit"),
    ],
)
def test_a_line_as_a_textbook_prints_it_is_told_what_to_change(step, reason):
    with pytest.raises(GivenError, match=reason):
        solve("formulas", problem(step))


def test_a_line_that_ends_in_100_per_cent_is_in_per_cent(english):
    variant = Variant(KINDS["formulas"], problem("x = (u − e)/u·100%"), Catalogue())
    ((_name, sides),) = lines_of(ShownVariant(variant, worked=True).html)
    assert sides["result"].text.split() == ["50", "%"]


def test_a_line_may_have_the_name_of_the_table_that_it_looks_up():
    written = problem("φ = φ(u)", "x = 2φ·φ(8)", tables={"φ": [[0, 1], [8, 0.6]]})
    assert solve("formulas", written) == pytest.approx({"φ": 0.8, "x": 0.96})


@pytest.mark.parametrize("slip", ["λ=d/e1·u", "λ = d/e1·u", "d/e1·u", "if(u = 4; 40; 1)"])
def test_a_slip_may_be_typed_as_a_whole_line(slip):
    written = problem("λ = d/e1")
    written["steps"][0]["slips"] = [{"formula": slip}]
    assert grade("formulas", written, {"λ": "40"}).fields["λ"].mistake == "own:λ:1"


def test_a_share_keeps_its_sign_in_a_substitution(english):
    variant = Variant(KINDS["formulas"], problem("x = k·F | kN"), Catalogue())
    ((_name, sides),) = lines_of(ShownVariant(variant, worked=True).html)
    assert [sides[side].text.split() for side in ("substitution", "result")] == [["5", "%·20"], ["1", "kN"]]


@pytest.mark.parametrize(
    ("way", "typed", "slip"),
    [
        *[("up", "6", None), ("up", "5", "too-few"), ("up", "5,71", "not-whole"), ("up", "8", "other-count")],
        *[("down", "5", None), ("down", "6", "too-many")],
    ],
)
def test_a_count_is_rounded_and_a_wrong_one_is_named(way, typed, slip):
    mark = grade("formulas", problem(f"z = round_{way}(u/0,7)"), {"z": typed}).fields["z"]
    assert (mark.verdict == "correct", mark.mistake) == (slip is None, slip)


@pytest.mark.parametrize(
    ("check", "conclusion"),
    [("u < 5 и μ ≤ 0,3", 1), ("u < 4 and μ ≤ 0,3", 2), ("u > 9 или 0 < μ < 1", 1), ("u < 4", 2), ("u ≤ 4", 1)],
)
def test_a_check_of_several_conditions_comes_to_one_conclusion(english, check, conclusion):
    variant = Variant(KINDS["formulas"], problem(f"Check = {check}"), Catalogue())
    assert variant.answers == {"Check": conclusion}
    assert ("does not hold" in key_of(variant)) == (conclusion == 2)


CHOICES = {"Материал": {"is": "Чугун", "of": ["Чугун", "Медь"]}, "Уголок": "80×8", "Тип": {"is": "2", "of": ["1", "2"]}}


@pytest.mark.parametrize(
    ("condition", "holds"),
    [
        *[(one, 1) for one in ('Материал = "Чугун"', "Материал = «чугун»", "Материал = Чугун", 'Материал ≠ "Медь"')],
        *[(one, 1) for one in ('Уголок = "80 x 8"', "Тип = 2", 'Тип = 1 или Материал = "Чугун"')],
        *[(one, 0) for one in ('Материал = "Медь"', 'Уголок = "63×6"', "Тип = 2 и u > 5")],
    ],
)
def test_a_choice_picks_a_branch(condition, holds):
    assert solve("formulas", problem(f"x = if({condition}; 1; 0)", choices=CHOICES)) == {"x": holds}


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ('if(Материал = "Чугн"; 1; 0)', "no-such-option"),
        ("2·Тип", "choice-as-number"),
        ('if(u = "4"; 1; 0)', "stray-text"),
    ],
)
def test_a_choice_that_is_misspelt_or_taken_for_a_number_is_refused(formula, reason):
    with pytest.raises(GivenError, match=reason):
        solve("formulas", problem(f"x = {formula}", choices=CHOICES))


def test_an_issued_check_that_divides_by_zero_is_printed(english):
    assert "Check" in key_of(FrozenVariant("formulas", problem("Check = u/(u − 4) ≥ μ")).thaw())


TERMS = st.recursive(
    st.sampled_from(["a", "b", "a − b", "0", "2", "10^200"]),
    lambda inner: st.builds(
        str.format,
        st.sampled_from(
            [
                *["({})/({})", "({})·({})", "({})^({})", "min({}; {})", "max({}; {})", "if({} < {}; a; 1/b)"],
                *["ln({}) + {}", "√({}) − ({})", "cth({})·({})", "round_up({}) + {}", "exp({})/({})"],
            ]
        ),
        inner,
        inner,
    ),
    max_leaves=4,
)
LINES = TERMS | st.builds(str.format, st.sampled_from(["{} ≤ {}", "{} > {}", "{} ≥ 1 or {} < 2"]), TERMS, TERMS)


@settings(max_examples=150)
@given(LINES)
def test_whatever_the_audit_passes_can_be_printed_and_marked(formula):
    columns = [Column("a", [0, 1, 2, -1, 3], 1), Column("b", [1, 1, 0, 2, 0.5], 1)]
    conventions = Conventions(steps=[{"name": "x", "formula": formula}])
    definition = Definition(KINDS["formulas"], 0, columns, {"1": {}}, Catalogue(), conventions=conventions)
    unsolvable = audit(definition).unsolvable
    for index in range(definition.size):
        if index in unsolvable:
            with pytest.raises(GivenError):
                definition.variant(definition.code(index))
        else:
            variant = definition.variant(definition.code(index))
            assert "nan" not in key_of(variant).lower()
            assert "x" in grade("formulas", variant.given, {"x": "1"}).fields
