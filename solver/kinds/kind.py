"""What every kind of problem provides."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Sized
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Annotated, Any, Generic, Literal, TypeVar

from solver.blackboard.script import PARTS, Script, read_script
from solver.blackboard.writing import Blackboard
from solver.errors import GivenError
from solver.kinds.empty_segments import without_empty_segments
from solver.reading.catalogue import RA40, Catalogue
from solver.reading.givens import read_givens, write_givens
from solver.reading.schema import Length, Number
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import Value
from solver.worksheet.measures import Measures, Terms
from solver.worksheet.notation import Notation
from solver.worksheet.route import Flag
from solver.worksheet.series import Series
from solver.worksheet.steps import Given, Worksheet
from solver.worksheet.units import KN, KN_PER_M


@dataclass(frozen=True, kw_only=True)
class CommonGivens:
    formulas: Literal["exact", "rounded"] = "exact"
    sizes: Series = RA40
    script: Script = field(default_factory=Script, metadata={"read_apart": True})  # a teacher's own lines

    def as_json(self) -> dict[str, Any]:
        return write_givens(self) | self.script.as_json


@dataclass(frozen=True, kw_only=True)
class InParameters(CommonGivens):
    """These givens may be posed `in_terms_of` a load and a length. Every length and every load is then a multiple."""

    in_terms_of: Terms | None = None
    q: Annotated[Value, Number(KN_PER_M, "positive")] | None = None  # the parameters' values, for what is sized
    F: Annotated[Value, Number(KN, "positive")] | None = None
    l: Length | None = None

    def __post_init__(self) -> None:
        measures = Measures(self.in_terms_of)
        has = {"q": measures.load_letter == "q", "F": measures.load_letter in ("F", "P"), "l": measures.length_letter}
        for name, is_a_parameter in has.items():
            if getattr(self, name) is not None and not is_a_parameter:
                raise GivenError(name, "not-a-parameter")

    def require_values(self, name: str, *, of_the_load: bool = True) -> None:
        """Refuses a given, such as an allowable stress, that means nothing until the parameters have values."""
        measures = Measures(self.in_terms_of)
        wanted = ["q" if measures.load_letter == "q" else "F"] if measures.terms and of_the_load else []
        for parameter in [*wanted, "l"] if measures.length_letter else wanted:
            if getattr(self, name) is not None and getattr(self, parameter) is None:
                raise GivenError(name, "needs", other=parameter)


G = TypeVar("G", bound=CommonGivens)
Finding = Callable[[Worksheet, Evaluation], Sequence[Flag]]  # a variant has it if any of the flags is set


def _no_scheme(_givens: Mapping[str, Given], _given: object) -> None:
    return None


@dataclass(frozen=True)
class Kind(Generic[G]):
    """Its givens are a frozen dataclass that extends CommonGivens, typed as in solver.reading.schema.

    Its `solve` writes one step a line, in the course's order. A step's topic is what a teacher ticks, and `slips` names
    the wrong forms of its formula:

        worksheet.step("tau_allow", "[τ]", slips(tau_y / n, {"no-safety-factor": tau_y}), MPA, "allowable-stress")
    """

    name: str
    givens: type[G]
    solve: Callable[[Worksheet, G], None]  # writes the solution on an empty worksheet
    scheme: Callable[[Mapping[str, Given], G], object] = _no_scheme  # what its drawing shows, made of givens alone
    _: KW_ONLY
    asks: tuple[str, ...]  # the topics asked unless the teacher chooses others
    result: str  # the step that a histogram of the variants shows
    of_every_scheme: tuple[str, ...] = ()  # where its schemes ask different things, it shows one of these instead
    units_in_substitutions: bool = False
    findings: Mapping[str, Finding] = field(default_factory=dict)  # what its audit looks for, besides the usual
    of_nodes: tuple[str, ...] = ()  # the lists of its givens that have an item for each node of its `segments`
    at_nodes: tuple[str, ...] = ()  # the letters of its answers that are numbered by node: forces, and then `shifts`
    shifts: tuple[str, ...] = ()
    same_as: str = ""  # the kind of which this is another name

    @property
    def main_name(self) -> str:
        return self.same_as or self.name

    def also_named(self, name: str, givens: type[G], *, asks: tuple[str, ...], result: str) -> Kind[G]:
        """Returns the same mechanics under another name, which may narrow the givens and asks its own fields."""
        return replace(self, name=name, givens=givens, asks=asks, result=result, same_as=self.name)

    def read(self, given: object, catalogue: Catalogue) -> G:
        if not isinstance(given, Mapping) or not given.keys() & PARTS:
            return read_givens(self.givens, given, catalogue)
        own = read_givens(self.givens, {name: given[name] for name in given if name not in PARTS}, catalogue)
        return replace(own, script=read_script(given))

    def worksheet_of(self, givens: G, notation: Notation | None = None) -> Worksheet:
        givens, _numbering = without_empty_segments(givens, self.of_nodes)
        worksheet = Worksheet(rounded=givens.formulas == "rounded", notation=notation or Notation())
        worksheet.measures = Measures(givens.in_terms_of if isinstance(givens, InParameters) else None)
        self.solve(worksheet, givens)
        if givens.script.lines:
            Blackboard(worksheet, givens.script, givens.sizes).write()
        return worksheet


def same_count(leader: str, lists: Mapping[str, Sequence[object]], *, optional: Collection[str] = ()) -> None:
    """Checks that lists with one item for each segment are as long as the one named `leader`."""
    at_least(1, leader, lists[leader])
    for name, items in lists.items():
        if len(items) != len(lists[leader]) and (items or name not in optional):
            raise GivenError(name, "wrong-count", count=len(lists[leader]))


def at_least(count: int, name: str, items: Sized) -> None:
    if len(items) < count:
        raise GivenError(name, "too-few", count=count)


def at_most_one(names: Iterable[str]) -> None:
    if len(given := list(names)) > 1:
        raise GivenError(given[1], "excludes", other=given[0])
