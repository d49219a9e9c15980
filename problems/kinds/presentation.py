"""What a kind declares in order to be shown: its words, its template, its drawing and its examples."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from problems.drawing.figures import NO_DRAWING, Drawing
from problems.kinds.chain import Chain
from problems.kinds.grid import SchemeGrid
from problems.kinds.rows import RowsScheme
from solver.kinds.kind import Kind
from solver.mechanics.lettering import Lettering, node_letter

Phrases = Mapping[str, StrOrPromise]
ANY_OTHER = _("Any other problem")
PASSES_OR_FAILS = (_("passes"), _("fails"))  # the choices of a check


@dataclass(frozen=True, kw_only=True)
class Words:
    """The words for the codes that a kind's solver answers with. `one | other` has those of both."""

    # What is asked
    fieldsets: tuple[tuple[StrOrPromise, Phrases], ...] = ()  # the headings of the answer form, each with its topics
    titles: Phrases = field(default_factory=dict)  # by a step's name, where its topic's title says too little
    to_find: Phrases = field(default_factory=dict)  # by topic or name, where its title does not fit after “Find”
    several: Phrases = field(default_factory=dict)  # the same for more than one. Either may place its {symbols}
    choices: Mapping[str, Sequence[StrOrPromise]] = field(default_factory=dict)  # by topic, in place of numbers
    of_a_section: tuple[str, ...] = ()  # the topics whose fields carry a section's numeral
    diagrams: Phrases = field(default_factory=dict)  # the titles of those that students draw
    slips: Phrases = field(default_factory=dict)  # no message may hold a number of the problem
    # The statement
    meanings: Phrases = field(default_factory=dict)  # by a given's name, without its number
    subscripts: Phrases = field(default_factory=dict)
    spare_letters: Mapping[str, str] = field(default_factory=dict)  # for ours that a teacher's table has taken
    # The form of its givens
    labels: Phrases = field(default_factory=dict)  # by member, or by `list.member` where it means something else
    lists: Mapping[str, tuple[StrOrPromise, StrOrPromise]] = field(default_factory=dict)  # a title, and a row's name
    rare: tuple[str, ...] = ()  # the givens that the form keeps out of sight while they are empty
    components: Mapping[str, str] = field(default_factory=dict)  # a letter for each item of a short list
    options: Phrases = field(default_factory=dict)
    reasons: Phrases = field(default_factory=dict)  # for refusing givens
    counted: Phrases = field(default_factory=dict)  # by list: what a page says when it has too few or too many items
    findings: Phrases = field(default_factory=dict)  # of its audit

    def __or__(self, other: "Words") -> "Words":
        both: dict[str, Any] = {}
        for name in (member.name for member in fields(self)):
            ours, theirs = getattr(self, name), getattr(other, name)
            both[name] = ours + theirs if isinstance(ours, tuple) else {**ours, **theirs}
        return Words(**both)

    @cached_property
    def topics(self) -> Phrases:
        return {topic: title for _fieldset, topics in self.fieldsets for topic, title in topics.items()}

    @cached_property
    def fieldset_of(self) -> Phrases:
        return {topic: fieldset for fieldset, topics in self.fieldsets for topic in topics}


class Example(NamedTuple):
    """Givens for the calculator. One with a title is a worked example of the course, and gets a link there."""

    given: dict[str, Any]
    title: StrOrPromise = ""


class Sort(NamedTuple):
    """A form of problem that booklets set. Its example is drawn as its picture, and is the start of its schemes."""

    name: StrOrPromise  # that a problem of this sort has until its teacher gives another
    title: StrOrPromise
    example: dict[str, Any]
    asks: tuple[str, ...]


@dataclass(frozen=True)
class Presentation:
    kind: Kind[Any]
    title: StrOrPromise
    words: Words
    examples: Mapping[str, Example]  # its form starts with the first
    template: str = "kinds/plain.html"  # the default lists the givens, and works every step with no prose
    drawing: Drawing[Any] = NO_DRAWING
    loads: tuple[str, ...] = ()  # the givens that are drawn as arrows
    likely: Mapping[str, tuple[float, float]] = field(default_factory=dict)  # the usual ranges of givens, in SI
    chain: Chain | None = None  # how its schemes are made on the drawing
    grid: SchemeGrid | None = None  # or how they are drawn on a grid
    rows: RowsScheme | None = None  # or how they are put together from rows
    sorts: Mapping[str, Sort] = field(default_factory=dict)  # what a teacher may start a problem of their own from
    subject: StrOrPromise = ANY_OTHER  # the topic of the course that its problems are listed under
    printed_sizes: tuple[float, float] = (10, 130)  # mm: the part of a standard series that every sheet prints
    prunes: bool = False  # its template can leave out of the key whatever is not asked
    lettering: Lettering = node_letter  # of its nodes
    has_one_lettering: bool = True  # a field's name means the same in all its schemes
    takes_notation: bool = True  # its prose holds with a teacher's own symbols
    opens_calculator: bool = False  # it is the kind that the calculator shows first
    only_examples: tuple[str, ...] = ()  # its built-in problems that a later kind does better, and no gallery shows
    is_written: bool = False  # a teacher's lines are all its solution, so it has no form of givens and no calculator
    own_steel: tuple[
        str, ...
    ] = ()  # the givens with which a scheme states its steel, so that no table of steels is due

    def also_named(
        self, kind: Kind[Any], title: StrOrPromise, examples: Mapping[str, Example], chain: Chain
    ) -> "Presentation":
        """Shows another name of this kind in the same way. A teacher's own problem starts from the main name."""
        return replace(self, kind=kind, title=title, examples=examples, chain=chain, sorts={}, opens_calculator=False)
