"""The sorts of problem whose schemes can be invented."""

from problems.invention.sorts import bars, beams, frames, rods, sections, shafts

SORTS = {module.SORT.name: module.SORT for module in (shafts, bars, beams, frames, rods, sections)}
