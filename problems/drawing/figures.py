"""The figures of a problem: its scheme alone, or with its diagrams under it on the same x.

A `compact` one is laid out for a phone, where the usual one would shrink until its labels could not be read.
"""

from dataclasses import replace

from problems.drawing.canvas import Canvas
from problems.drawing.diagram import draw_diagram
from problems.drawing.ruler import Ruler
from problems.kinds.gearbox.planes import beam_ruler, draw_plane
from problems.kinds.gearbox.sketch import draw_sketch
from problems.kinds.torsion.drawing import draw_shaft, shaft_ruler
from solver.kinds.kind import Problem
from solver.mechanics.scheme import BeamScheme, Scheme
from solver.worksheet.steps import Given

_PLANES = {"Mv": "z", "Mh": "y"}  # each stands above its diagram


def ruler_of(scheme: Scheme, *, compact: bool = False) -> Ruler:
    if isinstance(scheme, BeamScheme):
        return beam_ruler(scheme, compact=compact)
    return shaft_ruler(scheme, compact=compact)


def scheme_alone(scheme: Scheme, *, planes: bool = True, compact: bool = False) -> Canvas:
    ruler = ruler_of(scheme, compact=compact)
    canvas = Canvas(ruler.width)
    if isinstance(scheme, BeamScheme):
        draw_sketch(canvas, scheme, ruler.nodes)
        for axis in _PLANES.values() if planes else ():
            draw_plane(canvas, scheme, ruler.nodes, axis)
    else:
        draw_shaft(canvas, scheme, ruler.nodes)
    return canvas


def scheme_with_diagrams(problem: Problem, *, compact: bool = False) -> Canvas:
    scheme = _solved(problem)
    canvas, nodes = scheme_alone(scheme, planes=False, compact=compact), ruler_of(scheme, compact=compact).nodes
    for name, diagram in problem.sheet.diagrams.items():
        if isinstance(scheme, BeamScheme) and name in _PLANES:
            draw_plane(canvas, scheme, nodes, _PLANES[name])
        draw_diagram(canvas, problem.solution, diagram, nodes)
    return canvas


def _solved(problem: Problem) -> Scheme:
    """With each size that was sought as it was found."""
    scheme = problem.scheme
    if isinstance(scheme, BeamScheme):
        return scheme
    sizes = {
        step.symbol: Given((), step.name, step.symbol, step.unit, problem.solution[step.name])
        for step in problem.sheet.steps
        if step.is_discrete
    }
    spans = (
        replace(span, outer=sizes[span.sought]) if span.sought and not span.outer else span for span in scheme.spans
    )
    return replace(scheme, spans=tuple(spans))
