"""Whether a student can read a scheme off its drawing."""

from collections.abc import Iterator, Sequence

import numpy as np
from django.utils import translation

from problems.invention.placing import ACROSS, UPWARD
from problems.kinds import PRESENTATIONS
from solver.sections.placing import PlacedPart
from solver.variant import Variant
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.route import Flag

MOST_OBLONG = 1.9  # a section's height over its width, or the other way round
VISIBLE = 0.04  # of a section's size: by less than this, one cannot see which end of a part is flush


def has_clear_labels(variant: Variant) -> bool:
    """It looks at the sheet's drawing in Russian, whose units are the longer."""
    with translation.override("ru"):
        figure = PRESENTATIONS[variant.kind.name].drawing.scheme(variant.scheme)
        return all(figure.is_clear(label) for label in figure.labels)


def well_proportioned(parts: Sequence[PlacedPart], at: Evaluation) -> Iterator[Flag]:
    """Yields, for each rule, the variants of a section that keep it."""
    extents = []
    for axis in (0, 1):
        edges = np.broadcast_arrays(*(at(c[axis].formula) for part in parts for c in (part.corner, part.far_corner)))
        extents.append(np.ptp(edges, axis=0))
    size = np.maximum(*extents)
    yield size <= MOST_OBLONG * np.minimum(*extents)
    for part in (part for part in parts if part.given.against):
        host = parts[(part.given.against or 0) - 1]
        ways = ACROSS.index(part.given.across or "left"), UPWARD.index(part.given.upward or "bottom")
        for axis in (axis for axis, way in enumerate(ways) if ACROSS[way] in ("left", "centre", "right")):
            longer_by = abs(at((part.reaches[axis].size - host.reaches[axis].size).formula))
            yield (longer_by == 0) | (longer_by >= VISIBLE * size)
