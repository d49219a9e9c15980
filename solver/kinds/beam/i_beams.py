"""Hot-rolled steel I-beams, by GOST 8239-89."""

from typing import NamedTuple

import numpy as np

from solver.worksheet.formula import Formula, Listed, Value
from solver.worksheet.series import Profiles

OVERSTRESS = 0.05  # with which a lighter profile is accepted from a student


class IBeam(NamedTuple):
    h: float  # mm: the height, the flange's width, the web's thickness and the flange's
    b: float
    s: float
    t: float
    A: float  # cm²
    I: float  # cm⁴
    W: float  # cm³
    S: float  # cm³: the first moment of half the section


I_BEAMS = {
    10: IBeam(100, 55, 4.5, 7.2, 12.0, 198, 39.7, 23.0),
    12: IBeam(120, 64, 4.8, 7.3, 14.7, 350, 58.4, 33.7),
    14: IBeam(140, 73, 4.9, 7.5, 17.4, 572, 81.7, 46.8),
    16: IBeam(160, 81, 5.0, 7.8, 20.2, 873, 109, 62.3),
    18: IBeam(180, 90, 5.1, 8.1, 23.4, 1290, 143, 81.4),
    20: IBeam(200, 100, 5.2, 8.4, 26.8, 1840, 184, 104),
    22: IBeam(220, 110, 5.4, 8.7, 30.6, 2550, 232, 131),
    24: IBeam(240, 115, 5.6, 9.5, 34.8, 3460, 289, 163),
    27: IBeam(270, 125, 6.0, 9.8, 40.2, 5010, 371, 210),
    30: IBeam(300, 135, 6.5, 10.2, 46.5, 7080, 472, 268),
    33: IBeam(330, 140, 7.0, 11.2, 53.8, 9840, 597, 339),
    36: IBeam(360, 145, 7.5, 12.3, 61.9, 13380, 743, 423),
    40: IBeam(400, 155, 8.3, 13.0, 72.6, 19062, 953, 545),
    45: IBeam(450, 160, 9.0, 14.2, 84.7, 27696, 1231, 708),
    50: IBeam(500, 170, 10.0, 15.2, 100.0, 39727, 1589, 919),
    55: IBeam(550, 180, 11.0, 16.5, 118.0, 55962, 2035, 1181),
    60: IBeam(600, 190, 12.0, 17.8, 138.0, 76806, 2560, 1491),
}
_IN_SI = {"A": 1e-4, "I": 1e-8, "W": 1e-6, "S": 1e-6, "s": 1e-3}


def _profiles(strength: float, also: Profiles | None = None) -> Profiles:
    heights, moduli = zip(*((beam.h, beam.W * _IN_SI["W"] * strength) for beam in I_BEAMS.values()), strict=True)
    return Profiles("GOST 8239-89", heights, also, moduli)


GOST_8239 = _profiles(1, also=_profiles(1 + OVERSTRESS))


def listed(what: str, profile: Formula) -> Formula:
    """Returns a profile's A, I, W, S or s. A number that the standard lacks has none."""
    values = [getattr(beam, what) * _IN_SI[what] for beam in I_BEAMS.values()]

    def look_up(number: Value) -> Value:
        return np.where(np.isin(number, GOST_8239.sizes), np.interp(number, GOST_8239.sizes, values), np.nan)

    return Listed((profile,), "", look_up)
