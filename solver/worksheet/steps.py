"""The worksheet: givens, named steps in the course's order, what must hold, and the diagrams."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from solver.worksheet.choices import Size, Slips, Tried, Which
from solver.worksheet.digits import EXACT, carried, significant
from solver.worksheet.formula import ONE, ZERO, Context, Formula, Value
from solver.worksheet.measures import Measures
from solver.worksheet.notation import GivenLabel, Notation
from solver.worksheet.units import NUMBER, Unit

REPORTED = "reported"  # the topic of an answer that the commands know and no form asks

Side = Literal["left", "right"]
Sides = tuple[str, str]  # of a member: those whose fibres a positive and a negative moment stretch
Member = int | str | None  # the number of a segment, a part or a section, or the letter of a support


@dataclass(frozen=True, eq=False)
class Quantity(Formula):
    """A symbol is written `W_p1` or `[τ]`: what follows `_`, up to a closing bracket or bar, is its subscript."""

    name: str
    symbol: str
    unit: Unit

    def value(self, at: Context) -> Value:
        return at.of(self)


@dataclass(frozen=True, eq=False)
class Given(Quantity):
    amount: Value
    sense: int = 0  # of a load that has a fixed arrow: 1 along the axis, −1 against it. With 0 it is drawn as it acts

    @property
    def arrow(self) -> float:
        """Positive if it is drawn along the axis."""
        return self.sense or float(np.sign(self.amount))

    def unless_zero(self) -> Formula:
        """Returns ZERO for a load or a bore that is absent, so that it drops out of the formulas."""
        return self if np.count_nonzero(self.amount) else ZERO


@dataclass(frozen=True)
class Family:
    """Values marked together: the ordinates of a diagram, or the reactions of a plane.

    A signed family may be given in the opposite sign convention. In an unsigned one the sign does not count.
    """

    name: str
    signed: bool = True
    or_magnitudes: bool = False  # all of a signed family may be given with no signs, as beside arrows in a drawing
    physical: bool = False  # its sign is no convention, as that of tension is not

    @property
    def is_reversible(self) -> bool:
        return self.signed and not self.physical


@dataclass(frozen=True, eq=False)
class Step(Quantity):
    formula: Formula
    topic: str | None  # a step with a topic is an answer; a teacher asks by topic
    family: Family | None
    only_if: Formula | None  # where this fails the step has no value, and that is no error
    shown_with: str = ""  # a topic: a key that works it shows this step too, though no answer needs it
    stage: str = ""  # the place in the key where it is printed; with none, it is not printed
    member: Member = None
    after: tuple[Step, ...] = ()  # of a teacher's line: those it rests on, in order, so that no evaluation nests deeply
    is_exact: bool = False  # no student writes it down, so it is never rounded
    sides: Sides | None = None  # of a moment that is entered by its size and its side

    def written(self, value: Value) -> Value:
        """Returns a value as a student carries it on: with three digits, in the step's own unit."""
        return carried(value / self.unit.scale) * self.unit.scale

    @cached_property
    def core(self) -> Formula:
        return self.formula.parts[0] if isinstance(self.formula, Slips) else self.formula

    @cached_property
    def is_a_size(self) -> bool:
        """Tells whether it is a size that is accepted, and with which the work goes on."""
        return isinstance(self.core, Size) or (isinstance(self.core, Tried) and self.core.series is not None)

    @cached_property
    def is_discrete(self) -> bool:
        return self.is_a_size or isinstance(self.core, Which)

    @property
    def options(self) -> int:
        """How many candidates there are to choose from; 0 for a number."""
        return len(self.core.parts) if isinstance(self.core, Which) else 0


@dataclass(frozen=True)
class Requirement:
    condition: Formula
    field: str
    reason: str
    details: Mapping[str, object]


@dataclass(frozen=True, eq=False)
class Way:
    """Other right formulas for some steps, as textbooks teach them. They may rest on later steps.

    No key prints them. They let a student who carries an error on by one of them follow through.
    """

    formulas: Mapping[Step, Formula]

    def to(self, step: Step) -> Formula:
        return self.formulas.get(step, step.formula)


USUAL = Way({})


@dataclass(frozen=True)
class Run:
    """The ordinates of a diagram from the left, each of which can be found from its neighbour on either side."""

    steps: Sequence[Step]
    onward: Mapping[Side, Way]  # by the end from which a student starts
    free: Side | None  # the end with no wall, where the other has one
    reaction: Step | None = None  # of that wall: one who starts from the free end may read it off the diagram


@dataclass(frozen=True)
class Balance:
    """Terms that add up to zero, by which students can check their own numbers."""

    law: str
    terms: Sequence[Formula]
    steps: Sequence[Step]  # those whose error it shows
    loads: Sequence[Quantity] = ()  # which its message names


ALONG = Given((), "along", "", NUMBER, 0.0)  # from 0 to 1 over a piece of a diagram


@dataclass(frozen=True)
class Piece:
    """A diagram between two neighbouring nodes of the scheme: straight, unless `curve` gives it in terms of ALONG."""

    start: Formula
    end: Formula
    curve: Formula | None = None
    turns: tuple[tuple[Formula, Formula], ...] = ()  # each extreme's distance over the length, and its value


@dataclass(frozen=True)
class Diagram:
    name: str
    symbol: str
    unit: Unit
    pieces: tuple[Piece, ...]
    editor_limit: Formula | None = None  # for one that students draw: a bound on its ordinates that tells no answer
    shown_with: str = ""  # a topic: a key that leaves out what is not asked draws it only if that is
    downward: bool = False  # what is positive is drawn below the axis
    hatched: bool = True  # a bent axis is a bare line


@dataclass(eq=False)
class Worksheet:
    rounded: bool = False  # whether the key shows 0.2d³ and 0.1d⁴
    notation: Notation = field(default_factory=Notation)
    quantities: dict[str, Quantity] = field(default_factory=dict)
    requirements: list[Requirement] = field(default_factory=list)
    diagrams: dict[str, Diagram] = field(default_factory=dict)
    rows: list[Sequence[Step]] = field(default_factory=list)  # each has like answers, in their order along the shaft
    own: dict[str, Quantity] = field(default_factory=dict)  # those of the quantities that a teacher's lines brought
    former: dict[str, Quantity] = field(default_factory=dict)  # by the symbols that teachers' stored lines may use
    ways: list[Way] = field(default_factory=list)
    runs: list[Run] = field(default_factory=list)
    balances: list[Balance] = field(default_factory=list)
    ties: list[Callable[[], Iterable[Way | Balance]]] = field(default_factory=list)  # more of both, made when wanted
    listed: list[Sequence[Step]] = field(default_factory=list)  # each is on a form in this order, however it is found
    long: list[Step] = field(default_factory=list)  # a key works these with five digits
    measures: Measures = field(default_factory=Measures)
    working: Any = None  # what a kind's key needs to know besides the steps, such as the part that each cut leaves
    section: Any = None  # the same of a cross-section that is made of parts

    def given(self, name: str, symbol: str, amount: Value, *units: Unit) -> Given:
        """Adds a given; of several units, it is shown in the one where it is roundest: 0.5 °/m, but 0.02 rad/m."""
        given = self._labelled(name, symbol, amount, _roundest(amount, units or (NUMBER,)))
        self._add(given)
        return given

    def load(self, name: str, symbol: str, amount: Value, unit: Unit, *, by_size: bool = False) -> Formula:
        """Adds a load, and returns its value along the axis. One that is absent drops out of the formulas.

        Unless the teacher has fixed its arrow, a load that is stated `by_size` gets the arrow with which it acts.
        """
        given = self._labelled(name, symbol, amount, unit)
        if label := self.notation.label(amount):
            given = replace(given, amount=label.sense * amount + 0.0, sense=label.sense)
        elif by_size and not np.ndim(amount):
            given = replace(given, amount=np.abs(amount), sense=int(np.sign(amount)))
        self._add(given)
        return -given.unless_zero() if given.sense < 0 else given.unless_zero()

    def ratio(self, name: str, symbol: str, amount: Value, unit: Unit) -> Formula:
        """A size as a multiple of a sought one. The statement has it as `A₂ = 1.5A`, and a formula as the bare 1.5."""
        self.given(name, symbol, amount, unit)
        return ONE if np.all(amount == 1) else Given((), name, "", NUMBER, amount)

    def givens(self, letter: str, amounts: Sequence[Value], unit: Unit, *, first: int = 1) -> list[Given]:
        return [self.given(f"{letter}{i}", f"{letter}_{i}", amount, unit) for i, amount in enumerate(amounts, first)]

    def step(
        self,
        name: str,
        symbol: str,
        formula: Formula,
        unit: Unit = NUMBER,
        topic: str | None = None,
        *,
        family: Family | None = None,
        only_if: Formula | None = None,
        shown_with: str = "",
        stage: str = "",
        member: Member = None,
        as_written: bool = False,
        is_exact: bool = False,
        sides: Sides | None = None,
    ) -> Step:
        """Adds a step. Its stage is its topic, unless it is given another.

        The teacher's letters and units replace ours, unless the step is to stay `as_written`.
        """
        if not as_written:
            symbol, unit = self.notation.symbol(symbol), self.notation.unit(unit)
        if not stage and topic != REPORTED:
            stage = topic or ""
        step = Step(
            (), name, symbol, unit, formula, topic, family, only_if, shown_with, stage, member, (), is_exact, sides
        )
        self._add(step)
        return step

    def add_own(self, quantity: Quantity) -> None:
        self._add(quantity)
        self.own[quantity.name] = quantity

    def formerly(self, symbol: str, quantity: Quantity) -> None:
        """Keeps a symbol that an earlier release printed, so that a teacher's line which has it is still read."""
        self.former.setdefault(self.notation.symbol(symbol), quantity)

    def way(self, formulas: Mapping[Step, Formula]) -> Way:
        way = Way(formulas)
        if formulas:
            self.ways.append(way)
        return way

    def require(self, condition: Formula, field: str, reason: str, **details: object) -> None:
        self.requirements.append(Requirement(condition, field, reason, details))

    def diagram(
        self,
        name: str,
        symbol: str,
        unit: Unit,
        pieces: Sequence[Piece],
        editor_limit: Formula | None = None,
        *,
        shown_with: str = "",
        downward: bool = False,
        hatched: bool = True,
    ) -> None:
        symbol, unit = self.notation.symbol(symbol), self.notation.unit(unit)
        self.diagrams[name] = Diagram(name, symbol, unit, tuple(pieces), editor_limit, shown_with, downward, hatched)

    @property
    def steps(self) -> list[Step]:
        return [quantity for quantity in self.quantities.values() if isinstance(quantity, Step)]

    @cached_property
    def every_way(self) -> list[Way]:
        return [*self.ways, *(tie for tie in self._tied if isinstance(tie, Way))]

    @cached_property
    def every_balance(self) -> list[Balance]:
        return [*self.balances, *(tie for tie in self._tied if isinstance(tie, Balance))]

    @cached_property
    def _tied(self) -> list[Way | Balance]:
        return [tie for make in self.ties for tie in make()]

    def _labelled(self, name: str, symbol: str, amount: Value, unit: Unit) -> Given:
        label = self.notation.label(amount) or GivenLabel()
        return Given(
            (), name, label.symbol or self.notation.symbol(symbol), label.unit or self.notation.unit(unit), amount
        )

    def _add(self, quantity: Quantity) -> None:
        if self.quantities.setdefault(quantity.name, quantity) is not quantity:
            raise ValueError(f"the worksheet already has {quantity.name}")


def kept(formula: Formula, unit: Unit = NUMBER) -> Step:
    """Returns a value that is worked out once for the formulas that share it. It has no name, symbol or line."""
    return Step((), "", "", unit, formula, None, None, None, is_exact=True)


def level(values: Sequence[Formula]) -> list[Piece]:
    return [Piece(value, value) for value in values]


def walk(formula: Formula, *, stop_at: frozenset[Step] = frozenset(), way: Way = USUAL) -> Iterator[Formula]:
    """Yields every node that a formula rests on, once, through earlier steps but not into those of `stop_at`."""
    seen, waiting = set(), [formula]
    while waiting:
        node = waiting.pop()
        if node not in seen:
            seen.add(node)
            yield node
            waiting.extend([way.to(node)] if isinstance(node, Step) and node not in stop_at else node.parts)


def _roundest(amount: Value, units: Sequence[Unit]) -> Unit:
    if len(units) == 1 or np.ndim(amount):
        return units[0]
    return min(units, key=lambda unit: len(f"{significant(float(amount) / unit.scale, EXACT):f}"))
