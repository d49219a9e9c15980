"""The registry: every kind of problem, by name, in the course's order."""

from pkgutil import resolve_name
from typing import Any

from solver.kinds.kind import Kind

_REGISTERED = (
    "torsion.stepped_design:KIND",
    "torsion.section_comparison:KIND",
    "torsion.allowable_load:KIND",
    "torsion.power_shaft:KIND",
    "torsion.any_shaft.solution:TWIST_ENERGY",
    "torsion.any_shaft.solution:FIXED_ENDS",
    "torsion.any_shaft.solution:SHAFT",
    "bar.solution:KIND",
    "beam.solution:KIND",
    "frame.solution:KIND",
    "section.solution:KIND",
    "stress.solution:KIND",
    "column.solution:KIND",
    "space_bar.solution:KIND",
    "belt_shaft.solution:KIND",
    "gearbox.gearbox_shaft:KIND",
    "formulas.solution:KIND",
)

KINDS: dict[str, Kind[Any]] = {
    kind.name: kind for kind in (resolve_name(f"{__name__}.{place}") for place in _REGISTERED)
}
