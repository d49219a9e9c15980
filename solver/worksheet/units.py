"""The units in which numbers are read and shown. Everything else is in SI."""

from dataclasses import dataclass
from math import pi


@dataclass(frozen=True)
class Unit:
    dimension: str
    scale: float  # one of this unit, in SI
    en: str
    ru: str
    spellings: tuple[str, ...] = ()
    parameter: bool = False  # a letter of the problem, as in 2.4M, which is written like algebra
    is_a_size: bool = False  # the parameter is the size of a section, and substitutions keep it: 2a·a = 2a²

    def name(self, language: str) -> str:
        return self.ru if language == "ru" else self.en

    @property
    def si(self) -> "Unit":
        return next((unit for unit in UNITS if unit.dimension == self.dimension and unit.scale == 1), self)


def parameter(letters: str) -> Unit:
    return Unit(letters, 1, letters, letters, parameter=True)


def multiple_of(size: str, power: int = 1) -> Unit:
    letters = size + {1: "", 2: "²", 3: "³", 4: "⁴"}[power]
    return Unit(letters, 1, letters, letters, parameter=True, is_a_size=True)


UNITS = (
    NUMBER := Unit("number", 1, "", ""),
    PERCENT := Unit("share", 0.01, "%", "%"),
    METRE := Unit("length", 1, "m", "м"),
    CM := Unit("length", 1e-2, "cm", "см"),
    MM := Unit("length", 1e-3, "mm", "мм"),
    M2 := Unit("area", 1, "m²", "м²"),
    CM2 := Unit("area", 1e-4, "cm²", "см²"),
    MM2 := Unit("area", 1e-6, "mm²", "мм²"),
    M3 := Unit("volume", 1, "m³", "м³"),
    CM3 := Unit("volume", 1e-6, "cm³", "см³"),
    MM3 := Unit("volume", 1e-9, "mm³", "мм³"),
    Unit("inertia", 1, "m⁴", "м⁴"),
    CM4 := Unit("inertia", 1e-8, "cm⁴", "см⁴"),
    Unit("inertia", 1e-12, "mm⁴", "мм⁴"),
    NEWTON := Unit("force", 1, "N", "Н"),
    KN := Unit("force", 1e3, "kN", "кН"),
    Unit("force", 1e6, "MN", "МН"),
    N_M := Unit("moment", 1, "N·m", "Н·м"),
    KN_M := Unit("moment", 1e3, "kN·m", "кН·м"),
    N_MM := Unit("moment", 1e-3, "N·mm", "Н·мм"),
    Unit("moment", 1e-2, "N·cm", "Н·см"),
    Unit("moment", 10, "kN·cm", "кН·см"),
    Unit("moment", 1, "kN·mm", "кН·мм"),
    Unit("moment", 1e6, "MN·m", "МН·м"),
    N_M_PER_M := Unit("distributed", 1, "N·m/m", "Н·м/м"),
    Unit("distributed", 1e3, "kN·m/m", "кН·м/м"),
    Unit("line load", 1, "N/m", "Н/м"),
    KN_PER_M := Unit("line load", 1e3, "kN/m", "кН/м", ("N/mm", "Н/мм")),
    Unit("stress", 1, "Pa", "Па", ("N/m²", "Н/м²")),
    Unit("stress", 1e3, "kPa", "кПа", ("kN/m²", "кН/м²")),
    MPA := Unit("stress", 1e6, "MPa", "МПа", ("N/mm²", "Н/мм²", "MN/m²", "МН/м²")),
    GPA := Unit("stress", 1e9, "GPa", "ГПа", ("kN/mm²", "кН/мм²")),
    Unit("stress", 1e7, "kN/cm²", "кН/см²"),
    RAD := Unit("angle", 1, "rad", "рад"),
    Unit("angle", 1e-3, "mrad", "мрад"),
    DEGREE := Unit("angle", pi / 180, "°", "°", ("deg", "degree", "degrees", "град", "градус", "градуса", "градусов")),
    RAD_PER_M := Unit("twist", 1, "rad/m", "рад/м", ("1/m", "1/м")),
    Unit("twist", 1e3, "rad/mm", "рад/мм"),
    DEGREE_PER_M := Unit("twist", pi / 180, "°/m", "°/м", ("deg/m", "град/м")),
    Unit("power", 1, "W", "Вт"),
    KW := Unit("power", 1e3, "kW", "кВт"),
    RAD_PER_S := Unit("speed", 1, "rad/s", "рад/с", ("1/s", "1/с", "s-1", "с-1")),
    RPM := Unit("turns", 1, "rpm", "об/мин", ("r/min", "rev/min", "min-1", "мин-1")),
    JOULE := Unit("energy", 1, "J", "Дж", ("N·m", "Н·м")),
    Unit("energy", 1e3, "kJ", "кДж", ("kN·m", "кН·м")),
    KG := Unit("mass", 1, "kg", "кг"),
    KG_PER_M3 := Unit("density", 1, "kg/m³", "кг/м³"),
    Unit("density", 1e3, "g/cm³", "г/см³", ("t/m³", "т/м³")),
    N_M2 := Unit("rigidity", 1, "N·m²", "Н·м²"),
    KN_M2 := Unit("rigidity", 1e3, "kN·m²", "кН·м²"),
    Unit("bending", 1, "N·m³", "Н·м³"),
    KN_M3 := Unit("bending", 1e3, "kN·m³", "кН·м³"),
    M_PER_N := Unit("compliance", 1, "m/N", "м/Н"),
    CELSIUS := Unit("temperature", 1, "°C", "°C", ("℃",)),  # always a difference
    PER_DEGREE := Unit("expansion", 1, "1/°C", "1/°C", ("/°C", "°C-1", "1/K", "K-1", "1/град", "град-1")),
    Unit("weight", 1, "N/m³", "Н/м³"),
    Unit("weight", 1e3, "kN/m³", "кН/м³"),
    Unit("velocity", 1, "m/s", "м/с"),
    Unit("acceleration", 1, "m/s²", "м/с²"),
    FLEXIBILITY := Unit("flexibility", 1, "rad/(N·m)", "рад/(Н·м)"),
    PER_M3 := Unit("per volume", 1, "m⁻³", "м⁻³"),
    IN_M := parameter("M"),
    IN_L := parameter("l"),
    IN_D := parameter("d"),
    IN_D3 := parameter("d³"),
    IN_M_PER_D3 := parameter("M/d³"),
    IN_M_PER_W := parameter("M/Wp"),
)
AFTER_A_SYMBOL = (  # in a heading such as “f, Гц”. Anywhere else most of these letters are symbols themselves
    Unit("time", 1, "s", "с"),
    Unit("time", 60, "min", "мин"),
    Unit("time", 3600, "h", "ч"),
    Unit("frequency", 1, "Hz", "Гц"),
    Unit("temperature", 1, "K", "К"),
)
IN_A = parameter("A")  # not among the others, since a booklet's lone A is a row's letter
PER_METRE = Unit("per length", 1, "m⁻¹", "м⁻¹")
PROFILE = Unit("profile", 1, "", "")  # the number of a rolled section: see solver.reading.profiles
