"""How stiff the members of a structure are: beside each other, which decides the forces, and in units."""

from collections.abc import Mapping
from dataclasses import dataclass

from solver.errors import GivenError
from solver.mechanics.parameters import letters
from solver.structure.model import Element, MemberType
from solver.structure.naming import Naming
from solver.worksheet.choices import slips
from solver.worksheet.formula import ONE, ZERO, Formula
from solver.worksheet.steps import Worksheet
from solver.worksheet.units import KN, KN_M2, M2, NUMBER

_LETTER = {"beam": "I", "rod": "A"}


@dataclass(frozen=True)
class Makeup:
    """A member's, or the whole structure's. The section is I for a beam, and A for a rod."""

    E: Formula | None = None
    section: Formula | None = None
    multiple: Formula = ONE  # of its stiffness, as in 2EI
    swelling: Formula = ZERO  # by how much heating and misfit make a rod too long


class Stiffness:
    def __init__(
        self,
        worksheet: Worksheet,
        naming: Naming,
        own: Mapping[Element, Makeup],
        common: Mapping[MemberType, Makeup],
    ) -> None:
        self.worksheet, self.naming, self.own, self._common = worksheet, naming, own, dict(common)
        self._relative: dict[Element, Formula] = {}
        self._rigidity: dict[MemberType, Formula] = {}

    def take_section(self, sort: MemberType, section: Formula) -> None:
        """Gives the section that was sized to the members that have none."""
        self._common[sort] = Makeup(self._common[sort].E, self._common[sort].section or section)

    def modulus(self, member: Element) -> Formula | None:
        return self.own[member].E or self._common[member.type].E

    def section(self, member: Element) -> Formula | None:
        return self.own[member].section or self._common[member.type].section

    @property
    def is_known(self) -> bool:
        """Tells whether displacements can be found: as numbers, or in terms of one stiffness that stays a letter."""
        flexible = self.naming.structure.of_type("beam", "rod")
        if self.worksheet.measures.terms:
            return len({member.type for member in flexible}) == 1
        return bool(flexible) and all(self.modulus(member) and self.section(member) for member in flexible)

    def relative(self, member: Element) -> Formula:
        """Returns a member's stiffness over that which is the unit for its type. Raises GivenError if it is unknown."""
        if member not in self._relative:
            E, section = self._unit(member.type)
            above, below = self.own[member].multiple, ONE
            for name, own, unit in (
                ("E", self.modulus(member), E),
                (_LETTER[member.type], self.section(member), section),
            ):
                if unit and not own:
                    raise self._missing(member, name)
                if own and unit and not self.naming.structure.probe.is_zero(own - unit):
                    above, below = above * own, below * unit
            ratio = above if below is ONE else self._step(member, "relative", "β", above / below)
            self._relative[member] = ratio if ratio is ONE else slips(ratio, {"stiffness-ignored": ONE})
        return self._relative[member]

    def rigidity(self, sort: MemberType) -> Formula:
        """Returns the EI or the EA that is the unit. Raises GivenError if it is unknown."""
        if sort not in self._rigidity:
            symbol, (E, section) = f"E{_LETTER[sort]}", self._unit(sort)
            if self.worksheet.measures.terms:
                return self._rigidity.setdefault(sort, letters(symbol))
            if not (E and section):
                raise self._missing(self.naming.structure.of_type(sort)[0], "E" if section else _LETTER[sort])
            unit, stage = (KN_M2, "rigidity") if sort == "beam" else (KN, "rod-rigidity")
            self._rigidity[sort] = self.worksheet.step(symbol, symbol, E * section, unit, stage=stage)
        return self._rigidity[sort]

    def rigidity_in_numbers(self, sort: MemberType) -> Formula | None:
        E, section = self._unit(sort)
        return E * section if E and section else None

    def beside_the_beams(self) -> Formula:
        """Returns EI over EA, with which the stretching of rods is added to the bending of beams."""
        if self.worksheet.measures.terms:
            raise GivenError("in_terms_of", "two-stiffnesses")
        if "beside" not in self.worksheet.quantities:
            self.worksheet.step("beside", "ρ", self.rigidity("beam") / self.rigidity("rod"), M2, stage="relative")
        return self.worksheet.quantities["beside"]

    def _unit(self, sort: MemberType) -> tuple[Formula | None, Formula | None]:
        """It is the whole structure's modulus and section, or else those of the first member that has them."""
        materials = [self._common[sort], *(self.own[member] for member in self.naming.structure.of_type(sort))]
        return next((one.E for one in materials if one.E), None), next(
            (one.section for one in materials if one.section), None
        )

    def _step(self, member: Element, name: str, letter: str, formula: Formula) -> Formula:
        symbol = f"{letter}_{self.naming.of_member(member)}"
        return self.worksheet.step(f"{name}{member.number}", symbol, formula, NUMBER, stage=name)

    def _missing(self, member: Element, name: str) -> GivenError:
        return GivenError(f"{self.naming.members}[{member.number}].{name}", "no-stiffness")
