"""What counts as the same shape."""

import pytest

from problems.invention.shapes import shape_of
from solver.kinds import KINDS
from solver.reading.catalogue import Catalogue


def shape(kind, given):
    return shape_of(KINDS[kind], KINDS[kind].read(given, Catalogue())).whole


def beam(
    supports=("pin", None, "roller", None), forces=(0, 0, 0, 5), couples=(0, 3, 0, 0), loads=({"q": 2}, {}, {}), a=1
):
    segments = [{"length": a + i, **load} for i, load in enumerate(loads)]
    return shape(
        "beam", {"supports": list(supports), "forces": list(forces), "couples": list(couples), "segments": segments}
    )


def test_a_beam_keeps_its_shape_in_other_numbers_in_a_mirror_and_under_reversed_loads():
    assert beam() == beam(forces=(0, 0, 0, 9), a=4)
    assert beam() == beam(supports=("roller", None, "pin", None))
    assert beam() == beam((None, "roller", None, "pin"), (5, 0, 0, 0), (0, 0, -3, 0), ({}, {}, {"q": 2}))
    assert beam() == beam(forces=(0, 0, 0, -5), couples=(0, -3, 0, 0), loads=({"q": -2}, {}, {}))


def test_a_beam_changes_its_shape_with_a_support_a_loads_place_or_its_form():
    others = [
        beam(supports=("pin", None, None, "roller"), forces=(0, 0, 5, 0)),
        beam(couples=(3, 0, 0, 0)),
        beam(couples=(0, -3, 0, 0)),
        beam(loads=({}, {"q": 2}, {})),
        beam(loads=({"q": 2, "q_end": 0}, {}, {})),
        beam(loads=({"q_end": 2}, {}, {})),
    ]
    assert len({beam(), *others}) == 7


def frame(corner, tip, force, couple):
    nodes = [
        {"name": "A", "x": 0, "y": 0, "support": "wall"},
        {"name": "B", "x": corner[0], "y": corner[1], "couple": couple},
        {"name": "C", "x": tip[0], "y": tip[1], "Fx": force[0], "Fy": force[1]},
    ]
    return shape("frame", {"nodes": nodes, "members": [{"start": "A", "end": "B"}, {"start": "B", "end": "C"}]})


def test_a_frame_keeps_its_shape_when_it_is_mirrored_or_turned():
    upright = frame((0, 3), (2, 3), (0, -1), 1)
    assert upright == frame((0, 4), (-1, 4), (0, -7), -2) == frame((3, 0), (3, -2), (-1, 0), 1)
    assert upright != frame((0, 3), (2, 3), (0, -1), -1)
    assert upright != frame((0, 3), (2, 3), (1, 0), 1)


@pytest.mark.parametrize(("kind", "size", "loads"), [("shaft", "d", "moments"), ("bar", "d", "forces")])
def test_the_steps_of_a_section_are_part_of_the_shape_but_their_heights_are_not(kind, size, loads):
    def stepped(*sizes, wall="left", at=(0, 1, 2)):
        segments = [{"length": 1, size: its} for its in sizes]
        return shape(kind, {"supports": wall, "segments": segments, loads: list(at)})

    assert stepped(0.06, 0.05) == stepped(0.09, 0.04) == stepped(0.05, 0.06, wall="right", at=(-2, -1, 0))
    assert len({stepped(0.06, 0.05), stepped(0.05, 0.06), stepped(0.05, 0.05)}) == 3


def test_a_section_keeps_its_shape_however_it_is_put_together():
    plate, ell = {"shape": "rectangle", "b": 0.2, "h": 0.01}, {"shape": "angle", "profile": "80×8", "against": 1}
    on_top = shape("section", {"parts": [plate, ell | {"across": "left", "upward": "above"}]})
    assert on_top == shape("section", {"parts": [plate, ell | {"across": "right", "upward": "below", "turn": 180}]})
    assert on_top != shape("section", {"parts": [plate, ell | {"across": "right", "upward": "above"}]})
