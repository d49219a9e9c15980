"""The angles of a shaft's sections, summed from its wall, and its strain energy."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from solver.kinds.torsion.any_shaft.givens import Shaft
from solver.kinds.torsion.twist import Loaded, in_other_angles
from solver.mechanics.along_axis import AxialLoads
from solver.mechanics.lettering import node_letter
from solver.mechanics.neighbours import join_sums
from solver.worksheet.choices import below, either, largest, slips
from solver.worksheet.formula import ZERO, Formula, total
from solver.worksheet.steps import REPORTED, Balance, Family, Piece, Step, Worksheet
from solver.worksheet.units import JOULE, METRE, RAD, Unit


@dataclass(frozen=True)
class AngleNames:
    """The same sums give the real angles, those of a tube, and quantities in proportion to them."""

    prefix: str
    symbol: str  # with a place for the subscript
    unit: Unit
    topic: str | None = None
    twist_topic: str | None = None


REAL = AngleNames("", "φ_{}", RAD, "angle", "twist")


@dataclass(frozen=True)
class Angles:
    twists: Sequence[Step]
    at_nodes: Sequence[Step]
    pieces: Sequence[Piece]
    largest: Formula  # in size, an extreme inside a segment included


def angles(
    worksheet: Worksheet,
    given: Shaft,
    loads: AxialLoads,
    loaded: Sequence[Loaded],
    GJ: Sequence[Formula],
    naming: AngleNames = REAL,
) -> Angles:
    prefix, symbol, unit, beside = naming.prefix, naming.symbol.format, naming.unit, naming.topic or ""
    of_whose = prefix.replace("_", "-")  # the start of their stages' names
    twists = [
        worksheet.step(
            f"{prefix}twist{i}",
            f"Δ{symbol(i)}",
            part.twist(rigidity),
            unit,
            naming.twist_topic,
            family=Family(f"{prefix}twist"),
            stage=f"{of_whose}twist",
        )
        for i, (part, rigidity) in enumerate(zip(loaded, GJ, strict=True), 1)
    ]
    backwards, closes = given.supports == "right", given.is_indeterminate  # the far end does not turn either
    nodes = list(range(len(twists) + 1))[:: -1 if backwards else 1]
    gains = [-twist for twist in reversed(twists)] if backwards else twists

    def angle(k: int, formula: Formula) -> Step:
        held, node = k == 0 or (closes and k == len(twists)), nodes[k]
        topic = naming.topic and (REPORTED if held else naming.topic)
        name, family = f"{prefix}phi{node}", Family(f"{prefix}phi")
        step = partial(worksheet.step, family=family, shown_with=beside if held else "", stage=f"{of_whose}angle")
        return step(name, symbol(node_letter(node)), formula, unit, topic)

    phi = [angle(0, ZERO)]
    for k, gain in enumerate(gains, 1):
        summed = phi[-1] + gain
        wrong = {"twists-not-summed": gain} | (in_other_angles(worksheet, summed, unit) if naming.topic else {})
        phi.append(angle(k, slips(either(summed, -total(gains[k:])) if closes else summed, wrong)))
    join_sums(worksheet, phi[1:], gains, closes=closes)
    turning: list[Formula] = list(phi[1 : -1 if closes else None])
    phi = phi[::-1] if backwards else phi

    pieces = []
    for i, (part, rigidity, m) in enumerate(zip(loaded, GJ, loads.distributed, strict=True), 1):
        if part.uniform:
            pieces.append(Piece(phi[i - 1], phi[i]))
            continue
        crosses = below(part.start * part.end, 0)
        step = partial(worksheet.step, only_if=crosses, stage=f"{of_whose}extreme", member=i)
        x = step(f"{prefix}x_extreme{i}", "x_0", part.start / m, METRE)
        extreme = phi[i - 1] + part.start * x / (2 * rigidity)
        turn = step(f"{prefix}phi_extreme{i}", symbol("extreme"), extreme, unit, shown_with=beside)
        turning.append(turn)
        pieces.append(Piece(phi[i - 1], phi[i], phi[i - 1] + part.twist_along(rigidity), ((x / part.length, turn),)))
    return Angles(twists, phi, pieces, largest([abs(one) for one in turning] or [ZERO]))


def energy(
    worksheet: Worksheet, loads: AxialLoads, loaded: Sequence[Loaded], GJ: Sequence[Formula], found: Angles
) -> None:
    """U from the torques and A from the loads, each on its own, so that U = A is a check (Clapeyron)."""
    phi = found.at_nodes
    stored, done = [], [M * angle / 2 for M, angle in zip(loads.at_nodes, phi, strict=True)]
    for i, (part, rigidity, m) in enumerate(zip(loaded, GJ, loads.distributed, strict=True), 1):
        stored.append(worksheet.step(f"U{i}", f"U_{i}", part.energy(rigidity), JOULE, stage="energy"))
        if not part.uniform:
            over_chord = (phi[i - 1] + phi[i]) / 2 + (part.start - part.end) * part.length / (8 * rigidity)
            either_way = either(phi[i - 1] + part.twist_to_middle(rigidity), over_chord)
            middle = worksheet.step(f"phi_middle{i}", f"φ_{i} middle", either_way, RAD, stage="middle-angle")
            simpson = m * part.length * (phi[i - 1] + 4 * middle + phi[i]) / 12  # exact, since φ is a parabola
            done.append(worksheet.step(f"A{i}", f"A_m{i}", simpson, JOULE, stage="distributed-work"))
    U, A = (
        worksheet.step(name, symbol, slips(total(parts), {"half-left-out": 2 * total(parts)}), JOULE, topic)
        for name, symbol, topic, parts in (("U", "U", "energy", stored), ("A", "A_external", "work", done))
    )
    worksheet.balances.append(Balance("energy", [U, -A], [U, A]))
    for twists in (found.twists, [after - before for before, after in pairwise(phi)]):
        segments = zip(stored, loaded, twists, strict=True)
        worksheet.way({its: part.start * twist / 2 for its, part, twist in segments if part.uniform})
