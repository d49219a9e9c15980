"""Sections, columns, combined loading and impact are set on the site's pages with no formulas.

Each is checked in plain arithmetic, with the rolled shapes' properties typed from the standards.
"""

from math import atan, cos, hypot, pi, sin, sqrt

import pytest

from benchmarks.handwriting import plainly
from problems.models import Task
from tests import cast
from tests.drawing.test_labels import crowded
from tests.notation.test_substitutions import faults_of
from tests.views.tables.author import Author

ROLLED = "Швеллер|Уголок|Двутавр|b, мм|h, мм\n20|80х8|20|20|100"
PLAIN = "b, см|h, см|F, кН|l, м\n6|12|100|3"
CHAIN = "a, м|b, м|c, м|F, кН|q, кН/м\n1|0,6|0,5|1|2"
PULLEYS = "N, кВт|n, об/мин|a, м|D, м\n10|300|0,4|0,5"
STRUCK = "Двутавр|a, м|b, м|Q, Н|h, см\n20|1|2|900|5"

E, TORQUE = 200e9, 10e3 / (10 * pi)
PULL = 3 * 2 * TORQUE / 0.5
Y_OF_TEE = (20 * 5 + 2 * 12.3 * (10 - 2.27)) / 44.6  # cm
SINKING = 900 * 2**2 / (3 * E * 1840e-8 * 3)
# A channel № 20 with an angle 80×8 against its web, in cm: the centroids are this far apart.
DX, DY, REDUCED = 2.07 + 2.27, 2.27 - 10, 23.4 * 12.3 / 35.7
I_X, I_Y, I_XY = 1520 + 73.36 + REDUCED * DY**2, 113 + 73.36 + REDUCED * DX**2, -(73.36 - 30.32) + REDUCED * DX * DY

# The kind, the sort, the table, what the teacher does, and some answers.
PROBLEMS = {
    "a critical force": ("column", "given", PLAIN, [("parts1-shape", "rectangle")], {
        "F_cr": pi**2 * E * 0.12 * 0.06**3 / 12 / 3**2,
    }),
    "bending with torsion": ("belt-shaft", "pulleys", PULLEYS, [
        "remove 2", *((f"angle{j}", "270") for j in (1, 3)),
    ], {"F1": PULL, "ZB": 2 * PULL, "M_equivalent": hypot(0.4 * PULL, TORQUE)}),
    "a plate with rolled angles": ("section", "rolled", ROLLED, [
        ("parts1-shape", "rectangle"), ("parts2-upward", "top edges in line"), *["row parts turn 2"] * 3,
        "row parts left 1", ("parts3-shape", "angle"), ("parts3-upward", "top edges in line"),
        *["row parts turn 3"] * 2,
    ], {"A": 44.6e-4, "y_c": Y_OF_TEE / 100, "I_xy": 0}),
    "principal axes": ("section", "rolled", ROLLED, [], {
        "I_xy": I_XY * 1e-8, "alpha": atan(-2 * I_XY / (I_X - I_Y)) / 2,
    }),
    "a built-up beam": ("beam", "built-up", CHAIN, [], {"section_y_c": 20.5 / 11}),
    "a bar bent in space": ("space-bar", "bent", CHAIN, [], {"T1": 360, "M1_start": hypot(1700, 600)}),
    "eccentric compression": ("section", "eccentric", PLAIN, ["row parts remove 2"], {
        "sigma_min": -7 * 100e3 / 72e-4, "F_allow": 30e6 * 72e-4 / 5, "kern1": -0.02,
    }),
    "oblique bending": ("section", "oblique", PLAIN, [], {
        "sigma_max": 300e3 * (cos(pi / 6) / 144e-6 + sin(pi / 6) / 72e-6),
    }),
    # At 38 mm, λ = 191 and φ = 0.207, which carries only 95.7 kN.
    "a column sized by φ": ("column", "size", PLAIN, [], {"a": 0.04, "lambda": 2.1 * sqrt(12) / 0.04}),
    "a weight dropped on an I-beam": ("beam", "impact", STRUCK, [], {
        "sigma_dynamic": (1 + sqrt(1 + 0.1 / SINKING)) * 600 / 184e-6,
    }),
}  # fmt: skip


@pytest.mark.parametrize("name", PROBLEMS)
def test_it_is_set_with_no_formulas_and_its_answers_get_full_marks(as_teacher, group, name):
    kind, sort, table, edits, expected = PROBLEMS[name]
    headings, row = table.split("\n")
    author = Author(as_teacher).start(sort, kind).paste(f"Вариант|{headings}\n1|{row}\n2|{row}").press("next")
    assert author.edit(*edits).faults == []
    offered = author.press("next").tree.xpath("//input[@name='asks']/@value")
    issued = cast.problem_of(cast.assign(group, tasks=[Task(table=author.save(asks=offered))]))
    variant = issued.solved
    assert {name: variant.answers[name] for name in expected} == pytest.approx(expected, rel=1e-9)
    cast.hand_in(issued, {step.name: plainly(step, variant.solution[step.name]) for step in variant.fields()})
    assert issued.marks.get().score == 1
    assert (faults_of(variant, "ru", least=3), crowded(variant, "ru")) == ([], [])
