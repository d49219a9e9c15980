"""The kinds of problem, by name, in the course's order."""

from typing import Any

from solver.kinds.gearbox import gearbox_shaft
from solver.kinds.kind import Kind
from solver.kinds.torsion import allowable_load, power_shaft, section_comparison, shaft, stepped_design

KINDS: dict[str, Kind[Any]] = {
    kind.name: kind
    for kind in (
        stepped_design.KIND,
        section_comparison.KIND,
        allowable_load.KIND,
        power_shaft.KIND,
        shaft.TWIST_ENERGY,
        shaft.FIXED_ENDS,
        gearbox_shaft.KIND,
        shaft.SHAFT,
    )
}
