"""The check of a round section that has been chosen. A key shows it beside the size, and nobody is asked for it."""

from functools import partial

from solver.mechanics.sections import polar_inertia, polar_modulus
from solver.worksheet.formula import ZERO, Formula
from solver.worksheet.steps import Step, Worksheet
from solver.worksheet.units import CM3, CM4, MPA, RAD_PER_M


def check_accepted(
    worksheet: Worksheet, size: Step, mark: str, torque: Formula, c: Formula = ZERO, G: Formula | None = None
) -> None:
    """Adds its stress, and with a modulus its rate of twist. Their symbols have the `mark` as a subscript."""
    step = partial(worksheet.step, shown_with=str(size.topic), stage="accepted", member=size.name)
    W = step(f"W-{size.name}", f"W_p {mark}", polar_modulus(size, c), CM3)
    step(f"tau-{size.name}", f"τ_{mark}", torque / W, MPA)
    if G:
        J = step(f"J-{size.name}", f"J_p {mark}", polar_inertia(size, c), CM4)
        step(f"theta-{size.name}", f"θ_{mark}", torque / (G * J), RAD_PER_M)
