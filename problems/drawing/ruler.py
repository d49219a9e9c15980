"""Where the nodes of a scheme fall across a drawing. The scheme and its diagrams share them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

LEFT, RIGHT = 58.0, 26.0  # margins: the left one holds the diagrams' titles
USUAL, COMPACT = 356.0, 196.0  # from the first node to the last: on paper, and on a phone
NARROWEST = 44.0  # a span needs room for its labels
ROOMY = 58.0


@dataclass(frozen=True)
class Ruler:
    nodes: tuple[float, ...]
    to_scale: bool
    margin: float = RIGHT

    @property
    def width(self) -> float:
        return self.nodes[-1] + self.margin


def ruler(lengths: Sequence[float], narrowest: float = NARROWEST, *, compact: bool = False) -> Ruler:
    """Spaces the nodes to scale if every span then has room. If not, the short ones are stretched."""
    room = max(COMPACT if compact else USUAL, ROOMY * len(lengths))
    widths = [length / sum(lengths) * room for length in lengths]
    to_scale = min(widths) >= (ROOMY if compact else narrowest)
    if not to_scale:
        spare = room - ROOMY * len(lengths)
        widths = [ROOMY + width / room * spare for width in widths]
    return Ruler(tuple(accumulate(widths, initial=LEFT)), to_scale)
