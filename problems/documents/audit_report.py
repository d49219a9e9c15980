"""A table's audit in words and bars, for the page and for the command."""

from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from problems.documents.fields import title_of
from problems.documents.shown_variant import ShownVariant
from problems.kinds import PRESENTATIONS
from problems.notation import text
from problems.variants.audit import MOST_AUDITED, Audit, audit
from problems.variants.definition import Definition
from problems.wording.givens import in_words
from problems.wording.words import OF_ANY_KIND, words_for_table
from solver import GivenError
from solver.reading.schema import record_of
from solver.worksheet.steps import Given

EXAMPLES = 5


@dataclass(frozen=True)
class AuditReport:
    definition: Definition
    most: int = MOST_AUDITED

    @cached_property
    def audit(self) -> Audit:
        return audit(self.definition, self.most)

    @property
    def findings(self) -> list[tuple[str, int, list[str]]]:
        """Each with its count and a few of its codes."""
        found = [(_("Cannot be solved, and so are never issued"), self.audit.unsolvable)]
        found += [(str(OF_ANY_KIND.findings[name]), indexes) for name, indexes in self.audit.findings.items()]
        spread = [(title, len(indexes), indexes[:: max(1, len(indexes) // EXAMPLES)]) for title, indexes in found]
        return [
            (title, count, [self.definition.code(int(i)) for i in some[:EXAMPLES]]) for title, count, some in spread
        ]

    @property
    def why_unsolvable(self) -> str:
        """The reason of the first that is."""
        for code in (self.definition.code(int(index)) for index in self.audit.unsolvable[:1]):
            try:
                self.definition.variant(code)
            except GivenError as error:
                return f"{code}: {in_words(error)}"
        return ""

    @property
    def faults(self) -> list[str]:
        """What keeps a scheme from being issued at all."""
        nothing = _("None of the ticked questions can be asked in this scheme.")
        faults = (
            (name, error if not shown else "" if shown.fields else nothing) for name, shown, error in self.samples
        )
        return [f"{_('Scheme')} {name}. {fault}" for name, fault in faults if fault]

    @property
    def doubts(self) -> list[str]:
        """What is allowed, but is more often an oversight."""
        definition, likely = self.definition, PRESENTATIONS[self.definition.kind.name].likely
        sound = {name: shown.variant for name, shown, _error in self.samples if shown}
        givens = (
            q for variant in sound.values() for q in variant.worksheet.quantities.values() if isinstance(q, Given)
        )
        ranged = ((given, likely.get(given.name.rstrip("0123456789"))) for given in givens if not given.unit.parameter)
        odd = {given.name: given for given, span in ranged if span and not span[0] <= given.amount <= span[1]}
        unusual = _("%(given)s is far from what is usual. Check its unit.")
        said = [unusual % {"given": text.plain(text.equation(given, float(given.amount)))} for given in odd.values()]
        used = {column.name for name in sound for put in definition.sums(name) for column in put.columns}
        used |= {column.name for column in definition.choices.values()} - _of_steels(definition)
        unused = [
            text.plain(text.symbol(c.shown_symbol)) for c in definition.columns if c.name not in {*used, "scheme"}
        ]
        if unused and len(sound) == len(self.samples):
            said.append(_("No scheme uses these columns: %(names)s.") % {"names": ", ".join(unused)})
        if PRESENTATIONS[definition.kind.name].is_written and not definition.conventions.statement.strip():
            said.append(_("There is no statement yet, so students would see only the givens and what to find."))
        return list(dict.fromkeys(said))

    @property
    def is_sampled(self) -> bool:
        return self.audit.variants < self.definition.size

    @cached_property
    def samples(self) -> list[tuple[str, ShownVariant | None, str]]:
        """Returns each scheme in use, with a variant of it or with the reason why it has none."""
        samples: list[tuple[str, ShownVariant | None, str]] = []
        for name in self.definition.schemes_in_use:
            try:
                samples.append((name, ShownVariant(self.definition.sample(name)), ""))
            except GivenError as error:
                samples.append((name, None, in_words(error)))
        return samples

    @property
    def result(self) -> str:
        step, words = self.audit.result, words_for_table(self.definition)
        return (
            ", ".join(filter(None, [title_of(step, words) or step.name, text.plain(text.unit_name(step.unit))]))
            if step
            else ""
        )

    @property
    def bars(self) -> list[tuple[str, int, int]]:
        """The histogram: a label, a count, and the count in per cent of the tallest."""
        bars, scale = self.audit.histogram(), self.audit.result.unit.scale if self.audit.result else 1
        tallest = max((count for *_ends, count in bars), default=1)
        return [
            (
                " … ".join(text.plain(text.number(end / scale, 4)) for end in sorted({low, high})),
                count,
                round(100 * count / tallest),
            )
            for low, high, count in bars
        ]


def _of_steels(definition: Definition) -> set[str]:
    """Returns the name of the column of steels, if the kind has a place for it. Any other choice is only stated."""
    return {"material"} & {member.name for member in record_of(definition.kind.givens).members}
