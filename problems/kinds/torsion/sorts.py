"""The forms in which booklets set torsion. Each is a start for a teacher's own problem."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from problems.kinds.presentation import Sort


def _shaft(supports: str, sizes: list[dict[str, Any]], **givens: Any) -> dict[str, Any]:
    return {"supports": supports, "segments": [{"length": 1, **size} for size in sizes], "G": 80e9, **givens}


_NAME = _("Torsion of a shaft")
_D, _2D = {"ratio": 1}, {"ratio": 2}
_GIVEN = [{"d": 0.06}, {"d": 0.04}]
_SIZED = ("one-required-diameter", "one-diameter")
_BY_BOTH = ("diameter-by-strength", "diameter-by-stiffness", "one-diameter")

SORTS = {
    "unknown-moment": Sort(
        _NAME,
        _("One wall, and a moment X that keeps the end from turning"),
        _shaft("left", [_D] * 3, moments=[0, 900, -1400, None], tau_allow=60e6),
        ("unknown-moment", "torque", *_SIZED, "angle", "largest-twist-rate"),
    ),
    "one-diameter": Sort(
        _NAME,
        _("One wall, and one diameter to find"),
        _shaft("left", [_D] * 3, moments=[0, 900, -1400, 1100], tau_allow=60e6),
        ("torque", *_SIZED, "angle"),
    ),
    "stepped": Sort(
        _NAME,
        _("A stepped shaft whose sizes are multiples of d"),
        _shaft("left", [_2D, _D, _D], moments=[0, 2900, -1400, 1100], tau_allow=60e6),
        ("torque", *_BY_BOTH, "stress", "angle"),
    ),
    "balanced": Sort(
        _NAME,
        _("No wall, and a moment that balances the rest"),
        _shaft("none", [_D] * 3, moments=[900, -1400, 1100, None], tau_allow=60e6),
        ("unknown-moment", "torque", *_BY_BOTH, "angle"),
    ),
    "pulleys": Sort(
        _NAME,
        _("Pulleys with their powers"),
        _shaft("none", [_D] * 3, powers=[-5e3, -3e3, -2e3, None], omega=20, tau_allow=30e6),
        ("pulley-moment", "unknown-moment", "torque", *_BY_BOTH),
    ),
    "two-walls": Sort(
        _NAME,
        _("Two walls"),
        _shaft("both", [_2D, _D], moments=[0, 1500, 0], tau_allow=60e6),
        ("reaction", "torque", *_SIZED, "angle"),
    ),
    "given-sizes": Sort(
        _NAME,
        _("Given sizes: the stresses and the angles"),
        _shaft("left", _GIVEN, moments=[0, 2000, -800]),
        ("torque", "stress", "twist-rate", "angle"),
    ),
    "allowable-load": Sort(
        _NAME,
        _("Given sizes: the allowable load"),
        _shaft("left", _GIVEN, multiples=[0, 3, -1], tau_allow=60e6),
        ("torque", "allowable-load"),
    ),
}
