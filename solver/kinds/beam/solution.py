"""The solution of a beam, as far as its givens allow, and what its drawing shows."""

from collections.abc import Mapping
from dataclasses import dataclass

from solver.kinds.beam.deflections import deflections
from solver.kinds.beam.givens import Beam
from solver.kinds.beam.loads import applied_loads
from solver.kinds.beam.sections import strength
from solver.kinds.beam.statics import diagrams, with_reactions
from solver.kinds.kind import Kind
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.route import Flag
from solver.worksheet.steps import Given, Worksheet
from solver.worksheet.units import GPA


def solve(worksheet: Worksheet, given: Beam) -> None:
    loads = with_reactions(worksheet, given, applied_loads(worksheet, given))
    I = strength(worksheet, given, diagrams(worksheet, given, loads))
    E = None if given.E is None else worksheet.given("E", "E", given.E, GPA)
    if E and I:
        deflections(worksheet, given, loads, E * I)


@dataclass(frozen=True)
class BeamNode:
    support: str = ""
    force: Given | None = None
    couple: Given | None = None


@dataclass(frozen=True)
class BeamSpan:
    length: Given | None = None
    distributed: Given | None = None


@dataclass(frozen=True)
class BeamScheme:
    nodes: tuple[BeamNode, ...]
    spans: tuple[BeamSpan, ...]
    reactions: tuple[str, ...] = ()  # in a key, their symbols from the left, and last that of a wall's moment


def scheme(givens: Mapping[str, Given], given: Beam) -> BeamScheme:
    def load(name: str) -> Given | None:
        return givens[name] if givens[name].amount else None

    nodes = tuple(
        BeamNode(support or "", load(f"F{j}"), load(f"couple{j}")) for j, support in enumerate(given.supports)
    )
    return BeamScheme(nodes, tuple(BeamSpan(givens[f"l{i}"], load(f"q{i}")) for i in range(1, len(nodes))))


def _no_reaction(worksheet: Worksheet, at: Evaluation) -> list[Flag]:
    return [at(step) == 0 for step in worksheet.steps if step.topic == "reaction"]


KIND = Kind(
    "beam",
    Beam,
    solve,
    scheme,
    asks=(
        *("reaction", "shear-force", "bending-moment", "extreme-place", "extreme-moment", "largest-moment"),
        *("required-modulus", "profile", "width", "diameter", "deflection"),
    ),
    result="M_max",
    findings={"no_reaction": _no_reaction},
    of_nodes=("supports", "forces", "couples"),
)
