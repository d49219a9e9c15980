"""The second term's problems are set on the site's pages with no formulas, and checked in plain arithmetic.

Each has the same table: a = 4 m, b = 2 m, h = 3 m, F = 10 kN and q = 6 kN/m.
"""

import pytest

from benchmarks.handwriting import plainly
from problems.models import Task
from tests import cast
from tests.drawing.test_labels import crowded
from tests.notation.test_substitutions import faults_of
from tests.views.tables.author import Author

TABLE = "Вариант|a, м|b, м|h, м|F, кН|q, кН/м\n1|4|2|3|10|6\n2|4|2|3|10|6"
a, b, h, F, q, E, A, I = 4, 2, 3, 10e3, 6e3, 200e9, 2e-4, 5e-5


def clicks(tool, points):
    return [(f"at {point[0]} {point[1]}", {"tool": tool}) for point in points.split()]


SIMPLE = ["remove 3", "remove 2", ("supports1", "roller")]  # one span a under q
THREE_RODS = [
    "clear", "drop bays 2", ("bays-2", "a"), *clicks("rod", "01 10 21 21 10 11"), *clicks("pin", "01 11 21"),
    ("given-A", "2"),
]  # fmt: skip
PORTAL = ["clear", *clicks("beam", "00 01 11 10"), *clicks("pin", "00 10"), *clicks("spread", "01 11")]
PANEL = ["clear", "drop bays 1", *clicks("rod", "00 01 11 10 01"), *clicks("pin", "00 10"), *clicks("force", "11 11")]

# The kind, the sort, what the teacher does, and some answers.
PROBLEMS = {
    "three sections by σy/n, with τ": ("beam", "two-supports", [
        *SIMPLE, ("given-sigma_y", "240"), ("given-n", "1,5"), ("given-sections", "I-beam, rectangle, circle"),
        ("given-tau_allow", "90"),
    ], {"W_required": q * a**2 / 8 / 160e6, "profile": 14, "tau_rectangle": 1.5 * q * a / 2 / (2 * 0.05**2)}),
    "an inclined force": ("beam", "two-supports", [("q-1", "—"), ("angles3", "30")], {
        "H0": -F * 3**0.5 / 2, "N1_start": F * 3**0.5 / 2, "R2": F / 2 * 10 / 6,
    }),
    "diagrams in ql": ("beam", "in-parameters", [], {"R2": (2 + 1 + 4) / 3, "M3_start": -1}),
    "a misfit": ("frame", "rods", [*THREE_RODS, "choose member 2", ("part-misfit", "1")], {
        "sigma3": -E * 1e-3 / (h + 5 / (2 * 0.6**2)),
    }),
    "three rods and the limit load": ("frame", "rods", [
        *THREE_RODS, *clicks("force", "10"), ("given-sigma_y", "240"),
    ], {"N3_start": F / (1 + 2 * 0.6**3), "F_limit": 240e6 * A * (1 + 2 * 0.6)}),
    "a rigid bar on rods": ("frame", "rods", [("given-sigma_allow", "160")], {
        "N2_start": F * 10 * 6 / (4**2 + 6**2), "A_required": F * 10 * 6 / (4**2 + 6**2) / 160e6,
    }),
    "a truss": ("frame", "truss", [], {"N1_start": F * b / (a + b) * a / h, "N4_start": F}),
    "an indeterminate truss that moves": ("frame", "truss", [
        *PANEL, *clicks("rod", "00 11"), ("given-A", "2"), "choose node 2", ("part-find", "horizontal"),
    ], {"degree": 1}),
    "a triangular load": ("beam", "two-supports", [*SIMPLE, ("q_end-1", "zero")], {"M_max": q * a**2 / (9 * 3**0.5)}),
    "a hinge": ("beam", "cantilever", [("hinge1", "yes"), ("supports2", "roller")], {
        "R2": F * (a + b) / b, "M1_start": F * a / b * a - q * a**2 / 2,
    }),
    "a propped beam": ("beam", "continuous", [*SIMPLE, ("supports0", "wall")], {"R1": 3 * q * a / 8}),
    "a three-hinged frame": ("frame", "frame", [*PORTAL, *clicks("hinge", "11"), *clicks("force", "01 01")], {
        "Rx_A": -F, "Ry_D": q * a / 2 + F * h / a,
    }),
    "the force method": ("frame", "frame", PORTAL, {"Rx_A": q * a**2 / (4 * h * (2 * h / a + 3))}),
    "a frame's displacement": ("frame", "frame", [
        *PORTAL, *clicks("roller", "10"), ("given-I", "5000"), ("part-find", "horizontal"),
    ], {"u_D": q * a**3 * h / (12 * E * I)}),
}  # fmt: skip


@pytest.mark.parametrize("name", PROBLEMS)
def test_it_is_set_with_no_formulas_and_its_answers_get_full_marks(as_teacher, group, name):
    kind, sort, edits, expected = PROBLEMS[name]
    author = Author(as_teacher).start(sort, kind).paste(TABLE).press("next")
    for edit in edits:
        author.press(edit[0], **edit[1]) if isinstance(edit[1], dict) else author.edit(edit)
    assert author.faults == []
    offered = author.press("next").tree.xpath("//input[@name='asks']/@value")
    issued = cast.problem_of(cast.assign(group, tasks=[Task(table=author.save(asks=offered))]))
    variant = issued.solved
    assert {name: variant.answers[name] for name in expected} == pytest.approx(expected, rel=1e-9)
    cast.hand_in(issued, {step.name: plainly(step, variant.solution[step.name]) for step in variant.fields()})
    assert issued.marks.get().score == 1
    assert (faults_of(variant, "ru", least=3), crowded(variant, "ru")) == ([], [])
