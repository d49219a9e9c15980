"""The figures of a problem: its scheme alone, or with its diagrams under it on the same x."""

from problems.drawing.beam import beam_ruler, draw_plane, draw_sketch
from problems.drawing.canvas import Canvas
from problems.drawing.diagram import draw_diagram
from problems.drawing.ruler import Ruler
from problems.drawing.shaft import draw_shaft, shaft_ruler
from solver.kinds.kind import Problem
from solver.mechanics.scheme import BeamScheme, Scheme

_PLANES = {"Mv": "z", "Mh": "y"}  # each stands above its diagram


def ruler_of(scheme: Scheme) -> Ruler:
    return beam_ruler(scheme) if isinstance(scheme, BeamScheme) else shaft_ruler(scheme)


def scheme_alone(scheme: Scheme, *, planes: bool = True) -> Canvas:
    ruler = ruler_of(scheme)
    canvas = Canvas(ruler.width)
    if isinstance(scheme, BeamScheme):
        draw_sketch(canvas, scheme, ruler.nodes)
        for axis in _PLANES.values() if planes else ():
            draw_plane(canvas, scheme, ruler.nodes, axis)
    else:
        draw_shaft(canvas, scheme, ruler.nodes)
    return canvas


def scheme_with_diagrams(problem: Problem) -> Canvas:
    scheme, nodes = problem.scheme, ruler_of(problem.scheme).nodes
    canvas = scheme_alone(scheme, planes=False)
    for name, diagram in problem.sheet.diagrams.items():
        if isinstance(scheme, BeamScheme) and name in _PLANES:
            draw_plane(canvas, scheme, nodes, _PLANES[name])
        draw_diagram(canvas, problem.solution, diagram, nodes)
    return canvas
