"""The givens of a column, and the combinations of them that contradict each other."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, ClassVar, Literal

import numpy as np

from solver.errors import GivenError
from solver.kinds.column.phi import TABLES, PhiTable
from solver.kinds.kind import CommonGivens, at_most_one
from solver.reading.schema import Diameter, Factor, Length, Modulus, Number, Share, Stress
from solver.sections.parts import Part, check_parts
from solver.worksheet.formula import Value
from solver.worksheet.units import KN

Ends = Literal["cantilever", "pinned", "wall-and-pin", "walls", "braced"]  # the last has a support in the middle too

MU = {"cantilever": 2.0, "pinned": 1.0, "wall-and-pin": 0.7, "walls": 0.5, "braced": 0.5}
_NEEDS = (
    *(("mu_x", "mu_y"), ("mu_y", "mu_x"), ("yasinsky_a", "yasinsky_b"), ("yasinsky_b", "yasinsky_a")),
    *(("sought", "force"), ("sought", "sigma_allow"), ("sigma_proportional", "E")),
)


@dataclass(frozen=True, kw_only=True)
class PhiRow:
    slenderness: Share
    phi: Factor


@dataclass(frozen=True, kw_only=True)
class Strut(CommonGivens):
    size_letter: ClassVar[str] = "a"

    parts: tuple[Part, ...]  # a rolled part that has no profile is sought
    sought: bool | None = None  # the parts' sizes are multiples of one, which is to be found
    a: Diameter | None = None  # or they are multiples of this
    spaced: bool | None = None  # the gap between its two parts is sought, at which it is equally stable both ways
    length: Length
    ends: Ends | None = None  # in place of μ, which the student then finds
    mu: Factor | None = None
    mu_x: Factor | None = None
    mu_y: Factor | None = None
    force: Annotated[Value, Number(KN, "positive")] | None = None
    E: Modulus | None = None
    sigma_allow: Stress | None = None
    phi_of: Literal["steel", "cast-iron", "timber"] | None = None
    phi_rows: tuple[PhiRow, ...] = ()  # the teacher's own table
    lambda_limit: Factor | None = None  # from which Euler's formula holds
    sigma_proportional: Stress | None = None  # or what that follows from
    yasinsky_a: Stress | None = None
    yasinsky_b: Stress | None = None
    sigma_y: Stress | None = None  # above which the critical stress does not go

    def __post_init__(self) -> None:
        check_parts(self.parts, sought=self.sought, a=self.a, may_seek_a_profile=self.force is not None)
        for name, other in _NEEDS:
            if getattr(self, name) is not None and getattr(self, name) is not False and getattr(self, other) is None:
                raise GivenError(name, "needs", other=other)
        for names in (("mu", "mu_x", "ends"), ("lambda_limit", "sigma_proportional")):
            at_most_one(name for name in names if getattr(self, name) is not None)
        if self.mu is None and self.mu_x is None and self.ends is None:
            raise GivenError("mu", "missing")
        if self.phi_rows and self.phi_of:
            raise GivenError("phi_rows", "excludes", other="phi_of")
        if self.spaced and (len(self.parts) != 2 or self.parts[1].hole):
            raise GivenError("spaced", "two-side-by-side")
        sought = [(i, part.shape) for i, part in enumerate(self.parts, 1) if part.is_sought]
        if sought and (self.sigma_allow is None or len({shape for _i, shape in sought}) > 1):
            raise GivenError(
                f"parts[{sought[-1][0]}].profile", "missing" if self.sigma_allow is None else "one-profile"
            )
        _ = self.table

    @property
    def seeks_a_profile(self) -> bool:
        return any(part.is_sought for part in self.parts)

    @property
    def seeks_an_angle(self) -> bool:
        return any(part.is_sought and part.shape == "angle" for part in self.parts)

    @property
    def is_of_st3(self) -> bool:
        return not self.phi_rows and self.phi_of in (None, "steel")

    @property
    def material_name(self) -> str:
        return self.phi_of or "steel"

    @cached_property
    def table(self) -> PhiTable:
        if not self.phi_rows:
            return TABLES[self.material_name]
        if any(np.ndim(value) for row in self.phi_rows for value in (row.slenderness, row.phi)):
            raise GivenError("phi_rows", "not-a-phi-table")
        rows = sorted({0.0: 1.0, **{float(row.slenderness): float(row.phi) for row in self.phi_rows}}.items())
        slenderness, phi = zip(*rows, strict=True)
        if len(rows) < max(2, len(self.phi_rows)) or phi[0] > 1 or list(phi) != sorted(phi, reverse=True):
            raise GivenError("phi_rows", "not-a-phi-table")
        return PhiTable(slenderness, phi)
