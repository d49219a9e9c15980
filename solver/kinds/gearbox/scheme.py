"""What the drawing of a gearbox shaft shows. It is made of givens alone, so it cannot give an answer away."""

from dataclasses import dataclass

from solver.worksheet.steps import Given


@dataclass(frozen=True)
class DrawnLoad:
    """A part on a beam. Of its force, along x, y and z, only the senses are drawn."""

    x: float
    kind: str
    force: tuple[float, ...]
    symbols: tuple[str, ...]  # of the force's components
    at: tuple[float, ...]
    pitch: Given | None = None  # a gear's diameter
    angle: Given | None = None  # of a belt's pull, where its wheel is also drawn from the end
    drives: bool = False


@dataclass(frozen=True)
class Bearing:
    x: float  # of its reaction
    type: str = ""  # none if only that is known
    face: float = 0.0
    width: float = 0.0


@dataclass(frozen=True)
class DrawnSection:
    x: float
    anchor: str  # the bearing's letter, or the part's number, that it is measured from
    start: float  # the anchor's x
    offset: Given | None


@dataclass(frozen=True)
class GearboxScheme:
    bearings: tuple[Bearing, ...]
    loads: tuple[DrawnLoad, ...]
    sections: tuple[DrawnSection, ...]
    lengths: tuple[tuple[float, float, Given], ...]  # from, to, and the length between
    other_stations: tuple[float, ...] = ()  # in an editor, where a node may be empty

    @property
    def stations(self) -> list[float]:
        """The nodes of its diagrams."""
        taken = (*(bearing.x for bearing in self.bearings), *(load.x for load in self.loads))
        return sorted({round(x, 9) for x in (*taken, *self.other_stations)})
