"""The stresses and the twist against their limits, and the load at which the first limit is met."""

from collections.abc import Sequence
from functools import partial

from solver.kinds.torsion.any_shaft.angles import AngleNames, Angles, angles
from solver.kinds.torsion.any_shaft.givens import Shaft
from solver.kinds.torsion.any_shaft.material import Material
from solver.kinds.torsion.any_shaft.sections import ShaftSection
from solver.kinds.torsion.twist import Loaded, in_other_angles
from solver.mechanics.along_axis import AxialLoads
from solver.mechanics.torque import STRESSES
from solver.worksheet.choices import below, largest, slips, smallest
from solver.worksheet.formula import Formula, signed_as
from solver.worksheet.steps import Family, Piece, Step, Worksheet
from solver.worksheet.units import FLEXIBILITY, MPA, N_M, NUMBER, RAD, RAD_PER_M, Unit

RATES, LARGEST_ANGLES = Family("theta", signed=False), Family("phi_max", signed=False)

Demand = tuple[Formula, Formula | None]  # the largest value along the shaft, and its limit


def stresses(
    worksheet: Worksheet, loaded: Sequence[Loaded], sections: Sequence[ShaftSection], limit: Formula | None
) -> Demand:
    return _on_each(worksheet, "tau", "τ", MPA, "stress", STRESSES, loaded, [part.W for part in sections], limit)


def rates(
    worksheet: Worksheet, loaded: Sequence[Loaded], sections: Sequence[ShaftSection], limit: Formula | None
) -> Demand:
    return _on_each(
        worksheet, "theta", "θ", RAD_PER_M, "twist-rate", RATES, loaded, [part.GJ for part in sections], limit
    )


def turning(worksheet: Worksheet, given: Shaft, found: Angles, limit: Formula | None) -> Demand:
    worksheet.diagram("phi", "φ", RAD, found.pieces, shown_with="angle")
    if not given.is_indeterminate:
        far_end = abs(found.at_nodes[0 if given.supports == "right" else -1])
        whole = slips(far_end, in_other_angles(worksheet, far_end, RAD))
        worksheet.step("phi_total", "φ", whole, RAD, "whole-twist", family=LARGEST_ANGLES)
    most = slips(found.largest, in_other_angles(worksheet, found.largest, RAD))
    peak = worksheet.step("phi_max", "|φ|_max", most, RAD, "largest-angle", family=LARGEST_ANGLES)
    if limit:
        worksheet.step(
            "phi_excess",
            "",
            peak / limit,
            only_if=below(limit, peak),
            shown_with="largest-angle",
            stage="angle-exceeded",
        )
    return peak, limit


def twists_from_rates(worksheet: Worksheet, loaded: Sequence[Loaded], found: Angles) -> None:
    """Adds the way Δφ = θ·l."""
    worksheet.way(
        {
            twist: signed_as(part.start, worksheet.quantities[f"theta{i}"]) * part.length
            for i, (twist, part) in enumerate(zip(found.twists, loaded, strict=True), 1)
            if part.uniform
        }
    )


def peaks_from_torque(worksheet: Worksheet, peak: Formula, section: ShaftSection) -> None:
    """Adds the way to a uniform shaft's largest stress and rate of twist from its largest torque."""
    divisors = {"tau_max": section.W, "theta_max": section.GJ}
    worksheet.way({step: peak / divisors[step.name] for step in worksheet.steps if step.name in divisors})


def load_factor(worksheet: Worksheet, demands: Sequence[Demand]) -> Step:
    """Everything grows in proportion to the loads."""
    margins = [limit / peak for peak, limit in demands if limit]
    return worksheet.step("load_factor", "k", _first_met(margins), NUMBER, "load-factor")


def allowable_parameter(
    worksheet: Worksheet,
    given: Shaft,
    loads: AxialLoads,
    loaded: Sequence[Loaded],
    sections: Sequence[ShaftSection],
    material: Material,
) -> Step:
    """Adds, for loads that are multiples of M: the largest M that each limit allows, and the least of those."""
    allowed = []
    for by, limit, divisors in (
        ("strength", material.tau, [part.W for part in sections]),
        ("stiffness", material.theta, [part.GJ for part in sections]),
    ):
        if limit:
            each = [
                worksheet.step(
                    f"M_{by}{i}",
                    f"[M]_{by} {i}",
                    limit * divisor / part.largest_torque,
                    N_M,
                    only_if=below(0, part.largest_torque),
                    stage=f"load-by-{by}",
                )
                for i, (part, divisor) in enumerate(zip(loaded, divisors, strict=True), 1)
            ]
            allowed.append(worksheet.step(f"M_{by}", f"[M]_{by}", _first_met(each), N_M, f"load-by-{by}"))
    if material.phi:
        per_moment = AngleNames("unit_", "φ_{}/M", FLEXIBILITY)
        turned = angles(worksheet, given, loads, loaded, [part.GJ for part in sections], per_moment).largest
        most = worksheet.step("unit_phi_max", "|φ|_max/M", turned, FLEXIBILITY, stage="unit-largest")
        allowed.append(worksheet.step("M_angle", "[M]_φ", material.phi / most, N_M, "load-by-angle"))
    return worksheet.step("M_allow", "[M]", _first_met(allowed), N_M, "allowable-load")


def _first_met(allowed: Sequence[Formula]) -> Formula:
    return slips(smallest(allowed), {"larger-load": largest(allowed)}) if len(allowed) > 1 else allowed[0]


def _on_each(
    worksheet: Worksheet, name: str, letter: str, unit: Unit, topic: str, family: Family,
    loaded: Sequence[Loaded], divisors: Sequence[Formula], limit: Formula | None,
) -> Demand:  # fmt: skip
    def in_its_unit(value: Formula) -> Formula:
        return slips(value, in_other_angles(worksheet, value, unit)) if unit is RAD_PER_M else value

    pairs, peaks = list(zip(loaded, divisors, strict=True)), []
    for i, (part, divisor) in enumerate(pairs, 1):
        peak = worksheet.step(
            f"{name}{i}",
            f"{letter}_{i}",
            in_its_unit(part.largest_torque / divisor),
            unit,
            topic,
            family=family,
            member=i,
        )
        peaks.append(peak)
        if limit:
            worksheet.step(
                f"{name}_excess{i}",
                "",
                peak / limit,
                only_if=below(limit, peak),
                shown_with=topic,
                stage=f"{topic}-exceeded",
                member=i,
            )
    pieces = [Piece(part.start / divisor, part.end / divisor) for part, divisor in pairs]
    worksheet.diagram(name, letter, unit, pieces, shown_with=topic)
    worksheet.rows.append(peaks)
    chosen = next((step.topic for step in worksheet.steps if step.is_a_size and limit), None)  # a key checks it
    step = partial(worksheet.step, family=family, shown_with=chosen or "")
    return step(f"{name}_max", f"{letter}_max", largest(peaks), unit, f"largest-{topic}"), limit
