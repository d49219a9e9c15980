"""Task 14 worked plainly from the course's Tables 2 and 3, with nothing of the product's."""

from dataclasses import dataclass
from math import pi

M, SAFETY = 500, 2
# Moments are in tenths of M, so that their sums are exact.
M3 = (25, 28, 30, 32, 34, -35, -38, -40, -42, -45)
D2 = (0.95, 0.92, 0.90, 0.88, 0.85, 0.82, 0.80, 0.78, 0.75, 0.72)
M1 = (-15, -18, -20, -22, -24, 25, 28, 30, 32, 35)
D1 = (1.15, 1.12, 1.10, 1.05, 1.00, 0.98, 0.95, 0.92, 0.90, 0.88)
M2 = (10, -10, 15, -15, 20, -20, 25, -25, 30, -30)
TAU_YIELD = (160, 190, 220, 350, 260, 440, 390, 160, 170, 190)  # MPa: 20, 35, 45, 20ХН, 40Н, 40Х, 40ХН, Ст.3 to Ст.5
D3 = (0.62, 0.65, 0.68, 0.70, 0.72, 0.75, 0.78, 0.80, 0.82, 0.85)
RA40 = (28, 30, 32, 34, 36, 38, 40, 42, 45, 48, 50, 53, 56, 60, 63, 67, 71, 75, 80, 85, 90, 95, 100)
CODES = [f"{number:04}" for number in range(10_000)]


@dataclass(frozen=True)
class Worked:
    T: tuple[float, ...]
    k: tuple[float, ...]
    tau_allow: float  # MPa
    d_required: float  # mm
    d: int

    @property
    def dangerous(self) -> int:
        return self.k.index(max(self.k)) + 1

    @property
    def answers(self) -> dict[str, float]:
        """In SI, under the names of the `solve` command."""
        steps = {f"{name}{i + 1}": values[i] for name, values in (("T", self.T), ("k", self.k)) for i in range(3)}
        sizes = {"d_required": self.d_required / 1000, "d": self.d / 1000}
        return steps | sizes | {"dangerous": self.dangerous, "tau_allow": self.tau_allow * 1e6}


def worked(code: str, polar: float = pi / 16) -> Worked:
    first, second, third, fourth = map(int, code)
    m1, m2, m3 = M1[second], M2[third], M3[first]
    tenths = (-m1, -m1 - m2, -m1 - m2 - m3) if fourth % 2 else (m1 + m2 + m3, m2 + m3, m3)
    T = tuple(torque / 10 for torque in tenths)
    moduli = (polar * D2[first] ** 3, polar * D1[second] ** 3, polar * (1 - D3[fourth] ** 4))
    k = tuple(abs(torque) / Wp for torque, Wp in zip(T, moduli, strict=True))
    tau_allow = TAU_YIELD[third] / SAFETY
    d_required = (max(k) * M * 1000 / tau_allow) ** (1 / 3)
    return Worked(T, k, tau_allow, d_required, next(size for size in RA40 if size >= d_required - 1e-9))
