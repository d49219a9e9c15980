"""The same structure solved on another primary system, whose rounding differs from the key's."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from solver.structure.model import Force
from solver.structure.statics import begin, find_unknowns
from solver.structure.working import Working
from solver.worksheet.steps import Step, Way


def by_releasing(working: Working, preferred: Sequence[Force]) -> Iterator[Way]:
    """Yields the way of a student who releases these forces, and writes each coefficient down with three digits."""
    if not working.decided or working.is_prescribed:
        return
    scratch = replace(working.worksheet, quantities={}, listed=[])
    other = begin(scratch, working.stiffness, working.kinematics, preferred, ())
    if set(other.redundants) != set(working.redundants):
        find_unknowns(other)
        found = ((working.values[force], other.values[force]) for force in working.bodies.unknowns)
        yield from (
            Way({ours: theirs.formula}) for ours, theirs in found if isinstance(ours, Step) and isinstance(theirs, Step)
        )
