"""The I-beams of GOST 8239-89 as a series, from which one is chosen by its section modulus."""

from solver.reading.profiles import I_BEAMS
from solver.worksheet.series import Profiles

OVERSTRESS = 0.05  # with which a lighter profile is accepted from a student


def _profiles(strength: float, also: Profiles | None = None) -> Profiles:
    moduli = tuple(row["W_x"] * strength for row in I_BEAMS.rows.values())
    return Profiles("GOST 8239-89", tuple((10 * I_BEAMS.numbers).tolist()), also, moduli)


GOST_8239 = _profiles(1, also=_profiles(1 + OVERSTRESS))
