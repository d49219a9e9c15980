"""The same shaft as a tube, beside the solid one: its size, its twist, and the masses of the two."""

from collections.abc import Sequence

from solver.kinds.torsion.accepted import check_accepted
from solver.kinds.torsion.any_shaft.angles import AngleNames, angles
from solver.kinds.torsion.any_shaft.sections import Shape
from solver.kinds.torsion.any_shaft.sizing import TUBE, Sizing
from solver.kinds.torsion.power_shaft import tubes_from_solids
from solver.mechanics.along_axis import AxialLoads
from solver.mechanics.sections import area, polar_inertia
from solver.worksheet.choices import slips
from solver.worksheet.formula import ZERO, Formula, total
from solver.worksheet.units import CM4, KG, KG_PER_M3, MM, MM2, NUMBER, RAD


def as_a_tube(
    sizing: Sizing, loads: AxialLoads, shapes: Sequence[Shape], peak: Formula, reduced: Formula | None
) -> tuple[Formula, Formula] | None:
    """Adds the tube, and returns its outer diameter and its bore, where the givens ask for a tube."""
    worksheet, given, moduli = sizing.worksheet, sizing.given, sizing.material.moduli
    if given.tube_c is None:
        return None
    c = worksheet.given("tube_c", "c", given.tube_c)
    outer = sizing.one_diameter(TUBE, shapes, peak, reduced, c)
    if all(shape.c is ZERO for shape in shapes):
        tubes_from_solids(worksheet, c)
    bore = worksheet.step("bore", "d_0", c * outer, MM, "bore")
    if given.is_uniform:
        check_accepted(worksheet, outer, "II", peak, c, moduli[0] if moduli and sizing.material.theta else None)
    J = worksheet.step("J_tube", "J_p tube", polar_inertia(outer, c), CM4, "tube-inertia")
    if moduli and given.has_lengths:
        rigidities = [G * shape.ratio**4 * J for G, shape in zip(moduli, shapes, strict=True)]
        angles(worksheet, given, loads, sizing.loaded, rigidities, AngleNames("tube_", "φ_{} tube", RAD, "tube-angle"))
    return outer, bore


def masses(
    sizing: Sizing, loads: AxialLoads, shapes: Sequence[Shape], d: Formula, tube: tuple[Formula, Formula]
) -> None:
    """Both shafts have the same ratios, so their masses compare as the areas of their sections of d and of D."""
    worksheet, density = sizing.worksheet, sizing.given.density
    solid = worksheet.step("area_solid", "S", area(d), MM2, "solid-area")
    hollow = worksheet.step("area_tube", "S_tube", area(*tube), MM2, "tube-area")
    if density is not None:
        rho = worksheet.given("density", "ρ", density, KG_PER_M3)
        length = total(shape.ratio**2 * l for shape, l in zip(shapes, loads.lengths, strict=True))
        solid = worksheet.step("mass_solid", "m_solid", rho * solid * length, KG, "solid-mass")
        hollow = worksheet.step("mass_tube", "m_tube", rho * hollow * length, KG, "tube-mass")
    ratio = slips(solid / hollow, {"ratio-inverted": hollow / solid})
    worksheet.step("weight_ratio", "m_solid/m_tube", ratio, NUMBER, "weight-ratio")
