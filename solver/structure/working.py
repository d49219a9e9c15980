"""The solution of a structure while it is being written. Its key reads the same, for its sentences and its sketches."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from solver.structure.bodies import Bodies, Values, from_the_rest, sized
from solver.structure.equations import Equation, Equilibrium
from solver.structure.kinematics import Freedom, Kinematics
from solver.structure.model import Effort, Element, End, Force, Load, Node, Reaction, Structure
from solver.structure.naming import Naming
from solver.structure.spans import Ends
from solver.structure.stiffness import Stiffness
from solver.worksheet.formula import ZERO, Formula
from solver.worksheet.steps import Piece, Step, Worksheet, walk
from solver.worksheet.units import Unit


class State(NamedTuple):
    """The primary system under the given loads alone, or under one unit force."""

    label: str  # F, a redundant's number, or what a unit force finds
    loads: Sequence[Load]
    values: Values  # of its unknowns
    M: dict[Element, Ends]
    N: dict[Element, Formula]  # in its rods
    lever: int  # 1 under a unit couple, whose forces are per unit of length


@dataclass(eq=False)
class Working:
    worksheet: Worksheet
    naming: Naming
    kinematics: Kinematics
    equilibrium: Equilibrium
    stiffness: Stiffness
    open: Sequence[Force]  # the last of the redundants: see Redundants
    is_prescribed: bool  # the teacher has chosen the primary system
    X: dict[Force, Step] = field(default_factory=dict)
    load_state: State | None = None
    unit_states: list[State] = field(default_factory=list)
    values: dict[Force, Formula] = field(default_factory=dict)  # the unknowns as they really are
    ordinates: dict[Effort, Formula] = field(default_factory=dict)
    pieces: dict[tuple[str, Element], Piece] = field(default_factory=dict)  # by letter
    summed_from: dict[Element, End] = field(default_factory=dict)  # the end on whose side the key sums
    check: Equation | None = None  # of the reactions, or of the forces in a truss
    checked_joint: Node | None = None
    sought: dict[Freedom, State] = field(default_factory=dict)  # the displacements that Mohr's integral finds
    motion: dict[Freedom, Formula] = field(default_factory=dict)  # of a system of rods, to no scale

    @property
    def structure(self) -> Structure:
        return self.naming.structure

    @property
    def bodies(self) -> Bodies:
        return self.equilibrium.bodies

    @property
    def redundants(self) -> Sequence[Force]:
        return self.equilibrium.redundants

    @property
    def has_diagrams(self) -> bool:
        return bool(self.structure.of_type("beam")) or not self.structure.rods

    @property
    def is_a_system_of_rods(self) -> bool:
        """Tells whether it is one rigid body or one joint on rods, so that a plan of displacements can be drawn."""
        return not self.has_diagrams and self.bodies.whole in self.bodies.trees

    @property
    def goes_by_its_plan(self) -> bool:
        """Tells whether the key finds the redundants from the plan of displacements, and not by the force method."""
        return self.is_a_system_of_rods and not self.is_prescribed and all(one.letter == "N" for one in self.decided)

    @property
    def keeps_five_digits(self) -> bool:
        """Tells whether the sheet asks for five digits in the force method, so that their rounding counts for nothing.

        With three, some primary systems are off by a tenth, and to allow for that would let real errors through.
        """
        return not (self.is_prescribed or self.goes_by_its_plan)

    @property
    def needs_rigidities(self) -> bool:
        """Tells whether the redundants rest on a stiffness itself, and not on ratios alone."""
        return any(isinstance(node, Step) and node.name in ("EI", "EA") for X in self.X.values() for node in walk(X))

    @property
    def states(self) -> list[State]:
        """Returns the states of the force method."""
        return [*self.unit_states, self.load_state] if self.load_state else []

    @property
    def decided(self) -> list[Force]:
        return [one for one in self.redundants if one not in self.open]

    def ends_of(self, letter: str, member: Element) -> Ends:
        start, end = (self.ordinates[Effort(letter, its)] for its in member.ends)
        return start, end

    def origin_of(self, member: Element) -> End:
        """Returns the end from which z runs in a member's laws. With an extreme it is the start, as in the answer."""
        places = (place for letter in "QM" for place, _value in self.pieces[letter, member].turns)
        has_an_extreme = not all(map(self.structure.probe.is_zero, places))
        return member.ends[0] if has_an_extreme else self.summed_from[member]

    def at_joint(self, node: Node) -> list[Load]:
        """Returns all that acts on a node that is cut out: its members' ordinates, its reactions and its loads."""
        efforts = (Effort(letter, end) for end in self.structure.ends_at(node) for letter in "NQM")
        acting = ((effort, self.ordinates.get(effort, ZERO)) for effort in efforts)
        faces = [
            sized(from_the_rest(one, behind=one.end.is_start), value) for one, value in acting if value is not ZERO
        ]
        reactions: Values = {force: value for force, value in self.values.items() if isinstance(force, Reaction)}
        return [*faces, *self.bodies.loads_on(frozenset([node]), self.structure.loads, reactions)]

    def unit_of(self, force: Force) -> Unit:
        return self.worksheet.measures.of(1, lever_of(force))

    def unit_in(self, state: State, lever: int) -> Unit:
        """Returns the unit of a state's forces, or with a `lever` of 1 that of its moments."""
        return self.worksheet.measures.of(state is self.load_state, lever - state.lever)


def lever_of(force: Force | Freedom) -> int:
    """Returns 1 for a moment or a turn, which differs by a length from a force or a shift, and 0 for those."""
    return int(force.letter in ("M", "turn"))
