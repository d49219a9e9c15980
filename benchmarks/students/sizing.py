"""A student who chooses the sections of a beam or a frame."""

from math import pi

from benchmarks.students.student import OffTheSeriesError, Student
from solver.reading import profiles

I_BEAMS = {int(number): row for number, row in profiles.I_BEAMS.rows.items()}
HAIR = 1e-9


def sized(s: Student, g: dict, W: float) -> float:
    """Returns the I-beam's moment of inertia."""
    numbers = list(I_BEAMS)
    needed = W * s.off("profile") ** 3  # a modulus grows about as the cube of the height
    enough = [place for place, number in enumerate(numbers) if needed * (1 - HAIR) <= I_BEAMS[number]["W_x"]]
    if not enough or W <= 0:
        raise OffTheSeriesError
    wrong = {"rounded-down": max(enough[0] - 2, 0), "oversized": min(enough[0] + 2, len(numbers) - 1)}
    s.sheet["profile"] = profile = numbers[s.pick(enough[0], wrong)]
    if "rectangle" in g["sections"]:
        b = s.size("b", s.write("b_required", (6 * W / s.pick(4, {"rectangle-laid-flat": 2})) ** (1 / 3)))
        share = (pi / 32 if s.formulas == "exact" else 0.1) * s.pick(1, {"polar-modulus": 2})
        d = s.size("d", s.write("d_required", s.root(W / share, 3)))
        circle = s.pick(pi / 4, {"diameter-as-radius": pi}) * d**2
        for name, area in (("rectangle", 2 * b**2), ("round", circle)):
            s.write(f"ratio_{name}", s.write(f"area_{name}", area) / I_BEAMS[profile]["A"])
    return I_BEAMS[profile]["I_x"]
