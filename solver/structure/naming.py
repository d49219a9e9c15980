"""The names and the symbols of a structure's answers, as a frame has them. A beam has its own."""

from dataclasses import dataclass

from solver.structure.model import Effort, Element, End, Force, Reaction, Structure
from solver.worksheet.steps import REPORTED, Family, Sides

TOPICS = {"N": "normal-force", "Q": "shear-force", "M": "bending-moment"}
FAMILIES = {"N": Family("N", physical=True), "Q": Family("Q"), "M": Family("M")}
BY_SIDES = Family("M", physical=True)  # the side that is stretched is a fact, and no convention
FORCES, WALLS = Family("R"), Family("M_wall")


@dataclass(frozen=True)
class Naming:
    structure: Structure

    members = "members"  # the list of the givens that holds them
    is_brief = True  # an ordinate is not asked if it is zero by the scheme, or runs on from the member before

    def name(self, force: Force) -> str:
        if isinstance(force, Reaction):
            return f"{force.letter}_{force.node.name}"
        return f"{force.letter}{force.end.member.number}_{'start' if force.end.is_start else 'end'}"

    def symbol(self, force: Force) -> str:
        """An ordinate has two letters: the first is its section's, and both are its member's."""
        if isinstance(force, Effort):
            end = force.end
            return f"N_{end.member.number}" if end.member.type == "rod" else f"{force.letter}_{self.letters(end)}"
        name = force.node.name
        if force.letter == "M":
            return f"M_R{name}"
        return f"R_{name}" if len(force.node.holds) == 1 else f"R_{name}{force.letter[1]}"

    def letters(self, end: End) -> str:
        return end.node.name + end.far.node.name

    def of_member(self, member: Element) -> str:
        """Returns the subscript of what belongs to a whole member."""
        return str(member.number) if member.type == "rod" else self.letters(member.ends[0])

    def topic(self, force: Force) -> str:
        """Nobody is asked for the reaction that is one rod's force, or for the diagrams of a rigid bar on rods."""
        if isinstance(force, Reaction):
            return REPORTED if self.structure.is_anchor(force.node) else "reaction"
        is_asked = force.end.member.type == "rod" or self.structure.of_type("beam") or not self.structure.rods
        return TOPICS[force.letter] if is_asked else REPORTED

    def family(self, force: Force) -> Family:
        if isinstance(force, Effort) and force.letter == "M" and self.sides(force.end.member):
            return BY_SIDES
        return FAMILIES[force.letter] if isinstance(force, Effort) else WALLS if force.letter == "M" else FORCES

    def sides(self, member: Element) -> Sides | None:
        """Returns the sides whose fibres a positive and a negative moment stretch."""
        probe, along = self.structure.probe, member.along
        if probe.is_zero(along.x):
            return ("right", "left") if probe.is_positive(along.y) else ("left", "right")
        return ("below", "above") if probe.is_positive(along.x) else ("above", "below")
