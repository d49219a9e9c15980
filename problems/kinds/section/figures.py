"""The figures of a section's key: its axes, its neutral line with the diagram of σ, its kern, and a beam's stresses."""

from collections.abc import Callable, Sequence
from math import degrees

import numpy as np

from problems.drawing.canvas import Canvas, Point
from problems.drawing.diagram import SAMPLES, Curve, draw_shape, draw_signs, title_of
from problems.drawing.layout import bearing
from problems.drawing.marks import moved
from problems.drawing.parts import COMPACT, SectionFigure
from problems.notation import text
from solver.kinds.section.loading import POINTS, Loading
from solver.sections.depth import Depth
from solver.sections.kern import kern_of, slanted
from solver.sections.properties import CrossSection
from solver.sections.scheme import Spot, section_scheme
from solver.worksheet.evaluation import Solution
from solver.worksheet.steps import Diagram
from solver.worksheet.units import MPA

ORDINATE = 34.0  # the length of the largest
FAR = 120.0  # a neutral line that is farther than this from the section is not drawn


def with_its_axes(_scheme: object, solution: Solution) -> Canvas:
    section: CrossSection = solution.worksheet.section
    figure, centre = _bare(solution)
    _axes(figure, centre, solution)
    for part, own, drawn in zip(section.parts, section.own, figure.scheme.parts, strict=True):
        at = figure.at((float(solution.at(own.centroid[0])) + drawn.shift, float(solution.at(own.centroid[1]))))
        if np.hypot(at[0] - centre[0], at[1] - centre[1]) > 4:
            figure.dot(at, f"C_{part.number}", bearing(centre, at))
    return figure.finished()


def with_its_stresses(_scheme: object, solution: Solution) -> Canvas:
    loading: Loading = solution.worksheet.working
    figure, centre = _bare(solution, COMPACT)
    figure.is_hatched = False
    _axes(figure, centre, solution, is_brief=True)
    x, y = (float(solution.at(growth)) for growth in loading.gradient)
    way = bearing((0, 0), (x, y)) if x or y else 90.0
    aside = way - 90 if np.cos(np.radians(way - 90)) > -1e-9 else way + 90  # the diagram stands to the right
    along, across = (np.array(moved((0, 0), one, 1)) for one in (way, aside))
    ends = [figure.at((solution[f"x0_{POINTS[end]}"], solution[f"y0_{POINTS[end]}"])) for end in ("min", "max")]
    low, high = np.min(figure.points @ along), np.max(figure.points @ along)
    values = [solution["sigma_min"], solution["sigma_max"]]
    scale = ORDINATE / max(map(abs, values))
    base = np.max(figure.points @ across) + 26 - min(0, values[0]) * scale

    def frame(place: float, height: float) -> Point:
        at = place * along + (base + height) * across
        return float(at[0]), float(at[1])

    for end, place, point in zip(ends, (low, high), ("min", "max"), strict=True):
        figure.canvas.line("guide", end, frame(place, 0))
        figure.dot(end, POINTS[point], way + (180 if point == "min" else 0))
    _straight(figure, (low, high), values, frame, scale)
    figure.label([_title("σ")], frame(high, 0), way, turn=3)
    if values[0] != values[1] and low - FAR < (zero := low - values[0] * (high - low) / np.ptp(values)) < high + FAR:
        start = frame(zero, np.min(figure.points @ across) - base - 14)
        figure.canvas.line("thick", start, frame(zero, -8 + min(0, values[0]) * scale))
        figure.canvas.line("guide", start, frame(zero, 0))
        figure.label([text.symbol("n")], start, aside + 180, turn=0)
    if solution.has("x0_F") and (at := figure.at((solution["x0_F"], solution["y0_F"]))):
        figure.canvas.badge(*at, 3.4, "•")
        figure.label([text.symbol("F")], at, bearing(at, centre), turn=-1)
    return figure.finished()


def with_its_kern(_scheme: object, solution: Solution) -> Canvas:
    loading: Loading = solution.worksheet.working
    (figure, centre), corners = _bare(solution, (230, 200)), kern_of(loading.section, solution.at)
    figure.is_hatched = False
    _axes(figure, centre, solution, is_brief=True)

    def at(spot: Spot) -> Point:
        return centre[0] + spot[0] * figure.scale, centre[1] + spot[1] * figure.scale

    outline = [at(corner.at) for corner in corners]
    figure.canvas.line("solid", *outline, outline[0])
    figure.canvas.line("thick", *outline, outline[0])
    for corner in corners:
        figure.canvas.lines["guide"].append([at(end) for end in corner.side])
    turn = degrees(solution.at(loading.axes.turn)) if loading.axes.turn else 0.0
    for number, way in enumerate((90, 0, 90, 0), 1):
        is_mirrored = not solution.has(f"kern{number}")
        coordinate = -solution[f"kern{number - 2}"] if is_mirrored else solution[f"kern{number}"]
        place = moved(centre, turn + way, coordinate * figure.scale)
        figure.dot(place, str(number), bearing(centre, place) + 30)
    for number, corner in enumerate(slanted(corners, np.radians(turn)), 5):
        figure.dot(at(corner.at), str(number), bearing(centre, at(corner.at)))
    return figure.finished()


def over_its_depth(_scheme: object, solution: Solution) -> Canvas:
    """Draws a beam's section, and beside it σ under each largest moment, and τ if that was found."""
    (figure, centre), section = _bare(solution, (120, 110)), solution.worksheet.section
    figure.central_axis(centre, 0, "x", beyond=10)
    depth, left = Depth(section), figure.box[2] + 24
    bottom, top = figure.box[1], figure.box[3]

    def framed(lowest: float) -> Callable[[float, float], Point]:
        base = left + 22 - min(0, lowest)
        return lambda level, width: (base + width, level)

    pairs = _edge_stresses(solution)
    scale = ORDINATE / max(abs(value) for pair in pairs.values() for value in pair)
    for symbol, values in pairs.items():
        frame = framed(min(values) * scale)
        _straight(figure, (bottom, top), values, frame, scale)
        figure.label([_title(symbol)], frame(top + 14, 0), 90, turn=3)
        left = frame(0, max(0, *values) * scale)[0] + 22
    if solution.has("tau_max"):
        levels = np.sort(np.array(depth.levels))
        shears = np.array([depth.shear_of(depth.cut(level)) for level in levels])
        heights, frame = np.array([figure.at((0, level))[1] for level in levels]), framed(0)
        heights += np.arange(len(heights)) * 1e-6  # so that both sides of a jump are kept
        curve = Curve(heights, shears, False, ())
        draw_shape(figure.canvas, Diagram("", "", MPA, ()), [curve], frame, ORDINATE / shears.max())
        figure.label([text.number(solution["tau_max"] / MPA.scale)], frame(heights[shears.argmax()], ORDINATE), 0)
        figure.label([_title("τ")], frame(top + 14, 0), 90, turn=3)
        left = frame(0, 0)[0]
    for level in (bottom, centre[1], top):
        figure.canvas.lines["guide"].append([(figure.box[2], level), (left, level)])
    return figure.finished()


def _edge_stresses(solution: Solution) -> dict[str, list[float]]:
    """Returns σ at the bottom and at the top, by the diagram's symbol."""
    size = solution["a"] ** 3 if solution.has("a_required") else 1.0
    found = {}
    for word, sign in (("sagging", "+"), ("hogging", "−")):
        names = [
            f"sigma_{word}_{edge}{'_times_size' if solution.has('a_required') else ''}" for edge in ("bottom", "top")
        ]
        if solution.has(names[0]) and solution[names[0]]:
            found[f"σ_{sign}"] = [solution[name] / size for name in names]
    if found:
        return found
    moments = [
        solution.at(end) for piece in solution.worksheet.diagrams["M"].pieces for end in (piece.start, piece.end)
    ]
    sags = np.isclose(-min(moments), solution["M_max"]) == 0
    return {"σ": [solution["sigma_max"] * sense for sense in ((1, -1) if sags else (-1, 1))]}


def _bare(solution: Solution, room: Point = (170, 140)) -> tuple[SectionFigure, Point]:
    """Returns the section as it was solved, with no dimensions, and where its centroid falls."""
    section: CrossSection = solution.worksheet.section
    scheme, (x, y) = section_scheme(section.parts, {}), (float(solution.at(one)) for one in section.centroid)
    if solution.has("gap"):
        scheme = scheme.spaced(solution["gap"], "c")
        x += solution["gap"] * float(solution.at(section.own[1].A / section.A))
    figure = SectionFigure(scheme, room)
    return figure, figure.at((x, y))


def _axes(figure: SectionFigure, centre: Point, solution: Solution, *, is_brief: bool = False) -> None:
    """A brief figure has the principal axes alone."""
    turn = degrees(solution["alpha"]) if solution.worksheet.section.is_turned and solution.has("alpha") else None
    if turn is None or not is_brief:
        figure.central_axis(centre, 0, "x")
        figure.central_axis(centre, 90, "y")
    if turn is not None:
        figure.central_axis(centre, turn, "u", beyond=30)
        figure.central_axis(centre, turn + 90, "v", beyond=30)
    if turn is not None and not is_brief:
        reach = min(np.max((figure.points - centre) @ moved((0, 0), way, 1)) for way in (0, turn))
        figure.angle(centre, 0, turn, reach + 8, text.symbol("α"))
    figure.dot(centre, "C", 225)


def _straight(
    figure: SectionFigure,
    ends: Sequence[float],
    values: Sequence[float],
    frame: Callable[[float, float], Point],
    scale: float,
) -> None:
    curve = Curve(np.linspace(ends[0], ends[1], SAMPLES), np.linspace(values[0], values[1], SAMPLES), True, ())
    draw_shape(figure.canvas, Diagram("", "", MPA, ()), [curve], frame, scale)
    draw_signs(figure.canvas, [curve], frame, scale)
    for end, other, value in zip(ends, reversed(ends), values, strict=True):
        outward = bearing(frame(other, 0), frame(end, 0))
        figure.label([text.number(abs(value) / MPA.scale)], frame(end, value * scale * 0.7), outward, turn=-1)


def _title(symbol: str) -> text.Text:
    name, unit = title_of(Diagram("", symbol, MPA, ()))
    return name + text.words(" ") + unit
