"""A frame, a truss or a system of rods: its scheme, and each of its diagrams as a figure of its own."""

from collections.abc import Collection
from dataclasses import dataclass

from problems.drawing.canvas import Canvas
from problems.drawing.figures import Board, BoardPlace, Drawing
from problems.drawing.layout import ORIGIN, Layout, Space
from problems.drawing.marks import heading
from problems.drawing.on_members import draw_on_members
from problems.drawing.sketch import Sketch
from solver.structure.scheme import PlaneScheme
from solver.worksheet.evaluation import Solution
from solver.worksheet.steps import Diagram

USUAL, COMPACT, FOR_A_DIAGRAM = Space(250, 150, 42), Space(140, 130, 36), Space(140, 110, 38)
FOR_A_FINGER, REACH, MARGIN = Space(180, 190, 62), 46.0, 68.0  # on the board on which a student draws


@dataclass(frozen=True)
class FrameDrawing(Drawing[PlaneScheme]):
    def is_to_scale(self, scheme: PlaneScheme, *, compact: bool = False) -> bool:
        return Layout.within(scheme, COMPACT if compact else USUAL).to_scale

    def outline(self, scheme: PlaneScheme, *, compact: bool = False) -> Canvas:
        sketch = drawn(Layout.within(scheme, COMPACT if compact else USUAL))
        sketch.dimensions()
        return sketch.finished()

    def with_diagrams(
        self, scheme: PlaneScheme, solution: Solution, *, compact: bool = False, without: Collection[str] = ()
    ) -> Canvas:
        """Each diagram of a frame is a figure of its own, so this is the chief one alone."""
        return diagram_on_the_frame(scheme, solution, "M" if scheme.has_diagrams else "N")

    def board(self, scheme: PlaneScheme, diagram: Diagram) -> Board:
        layout = Layout.within(scheme, FOR_A_FINGER)

        def at(name: str) -> tuple[float, float]:
            x, y = layout.at(name)
            return x - ORIGIN + MARGIN, layout.rows[-1] - y + MARGIN

        places = []
        for member in scheme.members:
            x, y = heading(layout.positive_side(member, diagram.name))
            places.append(BoardPlace(at(member.start), at(member.end), (x, -y), is_drawn_on=member.type != "rod"))
        size = layout.columns[-1] - ORIGIN + 2 * MARGIN, layout.rows[-1] + 2 * MARGIN
        return Board(*size, REACH, places, {node.name: at(node.name) for node in scheme.nodes})


def drawn(layout: Layout) -> Sketch:
    scheme, sketch = layout.scheme, Sketch(layout)
    sketch.members(scheme.members)
    for node in (node for node in scheme.nodes if node.support):
        sketch.support(node)
    sketch.loads(scheme.nodes, scheme.members)
    sketch.gussets()
    sketch.hinges(scheme.members)
    sketch.names(scheme.nodes)
    sketch.notes(scheme.members)
    return sketch


def diagram_on_the_frame(scheme: PlaneScheme, solution: Solution, letter: str) -> Canvas:
    sketch = Sketch(Layout.within(scheme, FOR_A_DIAGRAM if scheme.has_diagrams else USUAL))
    sketch.names(scheme.nodes, turn=1)
    draw_on_members(sketch, solution, solution.worksheet.diagrams[letter])
    return sketch.finished()
