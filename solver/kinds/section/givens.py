"""The givens of a section, and the combinations of them that contradict each other."""

from dataclasses import dataclass
from typing import Annotated, ClassVar, Literal

from solver.errors import GivenError
from solver.kinds.kind import CommonGivens
from solver.reading.schema import Angle, Couple, Diameter, Kilonewtons, Length, Number, Stress
from solver.sections.parts import Offset, Part, PartNumber, check_parts
from solver.worksheet.formula import Value
from solver.worksheet.units import KN

Compass = Literal["bottom-left", "bottom", "bottom-right", "left", "centre", "right", "top-left", "top", "top-right"]

_NEEDS = (
    *(("at", "force"), ("at_part", "force"), ("at_part", "at_spot"), ("at_spot", "at_part")),
    *(("transverse", "span"), ("span", "transverse"), ("lean", "transverse"), ("held", "transverse")),
    *(("sigma_allow_compression", "sigma_allow"), ("sought", "sigma_allow")),
)


@dataclass(frozen=True, kw_only=True)
class Section(CommonGivens):
    size_letter: ClassVar[str] = "a"

    parts: tuple[Part, ...]
    sought: bool | None = None  # the parts' sizes are multiples of one, which is to be found
    a: Diameter | None = None  # or they are multiples of this
    force: Kilonewtons | None = None  # along the bar: tension is positive
    at_part: PartNumber | None = None  # it acts at a spot of this part's bounding box, and `at` counts from there
    at_spot: Compass | None = None
    at: tuple[Offset, Offset] | None = None
    M_x: Couple | None = None  # which stretches the +y side
    M_y: Couple | None = None  # which stretches the +x side
    transverse: Annotated[Value, Number(KN, "positive")] | None = None  # a force across a beam, in place of those two
    lean: Angle | None = None  # from the downward vertical: positive if it pushes to the right
    span: Length | None = None
    held: Literal["cantilever", "simple"] | None = None  # the force is at the free end, or in the middle
    sigma_allow: Stress | None = None
    sigma_allow_compression: Stress | None = None

    def __post_init__(self) -> None:
        check_parts(self.parts, sought=self.sought, a=self.a)
        for name, other in _NEEDS:
            if getattr(self, name) is not None and getattr(self, name) is not False and getattr(self, other) is None:
                raise GivenError(name, "needs", other=other)
        if self.at_part is not None and not 0 < self.at_part <= len(self.parts):
            raise GivenError("at_part", "no-such-part", name=self.at_part)
        if self.transverse is not None and (self.M_x is not None or self.M_y is not None):
            raise GivenError("transverse", "excludes", other="M_y" if self.M_x is None else "M_x")
        if self.sought and (self.force is not None) == self.is_bent:
            raise GivenError("sought", "one-load-to-size")

    @property
    def has_centred_parts(self) -> bool:
        return any(part.across == "centre" or part.upward == "middle" for part in self.parts)

    @property
    def is_bent(self) -> bool:
        return any(load is not None for load in (self.M_x, self.M_y, self.transverse))

    @property
    def is_eccentric(self) -> bool:
        return self.at is not None or self.at_part is not None

    @property
    def is_loaded(self) -> bool:
        return self.force is not None or self.is_bent
