"""The sketches that the key of a beam or a frame may ask for, by name."""

from collections.abc import Callable

from problems.drawing.canvas import Canvas
from problems.drawing.free_bodies import cut_off, joint, whole_body
from problems.drawing.primary_system import plan_of_displacements, primary_system, state_diagram

SKETCHES: dict[str, Callable[..., Canvas]] = {
    "body": whole_body,
    "cut": cut_off,
    "joint": joint,
    "primary": primary_system,
    "state": state_diagram,
    "plan": plan_of_displacements,
}
