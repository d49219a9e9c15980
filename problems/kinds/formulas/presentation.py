"""A problem that is written as formulas, as it is shown. All its words and its picture are its teacher's."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from problems.kinds.presentation import Example, Presentation, Sort, Words
from solver.kinds.formulas.solution import KIND

_ROD = {
    "values": {"F": "20 kN", "d": "16 mm", "l": "1.2 m", "E": "200 GPa"},
    "steps": [
        {"name": "A", "formula": "πd²/4", "unit": "mm²"},
        {"name": "σ", "formula": "F/A", "unit": "MPa"},
        {"name": "Δl", "formula": "σ·l/E", "unit": "mm"},
        {"name": "ε", "formula": "Δl/l"},
        {"name": "U", "formula": "F·Δl/2", "unit": "J"},
    ],
}

FORMULAS = Presentation(
    KIND,
    _("Problem written as formulas"),
    Words(
        reasons={"too-few": _("Write at least one line.")},
        subscripts={  # those of the built-in problems, whose keys are in both languages
            "cr": pgettext_lazy("subscript: critical", "cr"),
            "st": pgettext_lazy("subscript: against buckling", "st"),
            "sh": pgettext_lazy("subscript: in shear", "sh"),
            "br": pgettext_lazy("subscript: in bearing", "br"),
            "net": pgettext_lazy("subscript: net", "net"),
            "eq": pgettext_lazy("subscript: equivalent", "eq"),
        },
    ),
    {"rod": Example(_ROD)},
    only_examples=("built-up-section", "plane-stress", "buckling"),
    template="kinds/formulas/formulas.html",
    is_written=True,
    sorts={"any": Sort(_("Problem"), _("You write the solution line by line, as on a blackboard"), _ROD, ())},
    printed_sizes=(4, 400),
    takes_notation=False,
)
