"""Draws the pictures of the built-in problems that are written as formulas, and puts them into their files."""

import base64
import io
import os
from pathlib import Path

import django
from PIL import Image

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "torsion_site.settings")
django.setup()

from problems.drawing.canvas import Canvas  # noqa: E402
from problems.drawing.chain import wall  # noqa: E402
from problems.drawing.png import to_png  # noqa: E402
from problems.notation.text import symbol  # noqa: E402

FILES = Path(__file__).parent.parent / "problems" / "kinds" / "formulas"
WIDTH = 340


def measure(canvas, start, end, name, shift):
    canvas.dimension(start, end)
    canvas.write(symbol(name), (start[0] + end[0]) / 2 + shift[0], (start[1] + end[1]) / 2 + shift[1] - 3)


def ground(canvas, x, y, half=14, depth=-6):
    canvas.line("thick", (x - half, y), (x + half, y))
    canvas.hatch(x - half, min(y, y + depth), x + half, max(y, y + depth), 3.5)


def column(foot, head):
    canvas, x, top = Canvas(WIDTH), 120, 100
    tip = top + (3 if head == "pin" else 14)
    canvas.rectangle("thick", x - 2, 0, x + 2, top if head == "pin" else tip)
    ground(canvas, x, -14 * (foot == "pin"))
    if foot == "pin":
        canvas.line("thick", (x, 0), (x - 7, -14), (x + 7, -14), (x, 0))
        canvas.badge(x, 0, 2.8, "")
    if head == "pin":
        canvas.line("thick", (x, top), (x + 20, top))
        for hinge in (x, x + 20):
            canvas.badge(hinge, top, 2.8, "")
        side = Canvas(WIDTH)
        wall(side, x + 23, 11, 1)
        for style, lines in side.lines.items():
            for points in lines:
                canvas.line(style, *((across, up + top) for across, up in points))
    else:  # a sleeve, in which the end can slide and cannot turn
        for edge, outward in ((x - 4.5, -8), (x + 4.5, 8)):
            canvas.line("thick", (edge, top), (edge, top + 14))
            canvas.hatch(min(edge, edge + outward), top, max(edge, edge + outward), top + 14, 3.5)
    canvas.arrow((x, tip + 24), (x, tip))
    canvas.write(symbol("F"), x + 9, tip + 16)
    for y in (0, top):
        canvas.line("thin", (x - 38, y), (x - 4, y))
    measure(canvas, (x - 34, 0), (x - 34, top), "l", (-6, 0))
    canvas.rectangle("thick", 205, 30, 235, 84)
    canvas.hatch(205, 30, 235, 84)
    canvas.line("thin", (205, 30), (205, 14))
    canvas.line("thin", (235, 14), (235, 30), (251, 30))
    canvas.line("thin", (235, 84), (251, 84))
    measure(canvas, (205, 18), (235, 18), "b", (0, -8))
    measure(canvas, (247, 30), (247, 84), "h", (7, 0))
    return canvas


def element():
    canvas, x, half = Canvas(WIDTH), 180, 28
    canvas.rectangle("thick", x - half, -half, x + half, half)
    for side in (1, -1):
        edge, beside = side * half, side * (half + 6)
        canvas.arrow((x + edge, 0), (x + side * 60, 0))
        canvas.arrow((x, edge), (x, side * 56))
        canvas.arrow((x + beside, -side * 20), (x + beside, side * 22))
        canvas.arrow((x - side * 20, beside), (x + side * 22, beside))
        canvas.write(symbol("σ_x"), x + side * 56, 7)
        canvas.write(symbol("σ_y"), x + 12, side * 52 - 3)
        canvas.write(symbol("τ"), x + side * 39, side * 33 - 3)
    for tip, name in (((100, -50), "x"), ((70, -20), "y")):
        canvas.line("thin", (70, -50), tip)
        canvas.head((70, -50), tip)
        canvas.write(symbol(name), tip[0] + 6, tip[1] - 2)
    return canvas


def section(bottom):
    canvas, x, t = Canvas(WIDTH), 170, 9
    foot, top = t * bool(bottom), 90 + t * bool(bottom)
    for half, low, high in [(42, top, top + t), (3.5, foot, top), *[(bottom, 0, t)] * bool(bottom)]:
        canvas.rectangle("thick", x - half, low, x + half, high)
        canvas.hatch(x - half, low, x + half, high, 3.5)
    centre = 62 if bottom else 68
    for tail, tip, name in (((x - 72, centre), (x + 34, centre), "x"), ((x, -5), (x, top + 44), "y")):
        canvas.line("axis", tail, tip)
        canvas.head(tail, tip)
        canvas.write(symbol(name), tip[0] + 6, tip[1] - 3)
    canvas.write(symbol("C"), x - 12, centre + 4)
    for edge in (x - 42, x + 42):
        canvas.line("thin", (edge, top + t), (edge, top + 23))
    measure(canvas, (x - 42, top + 19), (x + 42, top + 19), "b", (-14, 7))
    for y, start in ((top + t, 42), (top, 42), (foot, bottom or 3.5), (0, bottom or 3.5)):
        canvas.line("thin", (x + start, y), (x + 66, y))
    for low, high, name in [(foot, top, "h"), (top, top + t, "t"), *[(0, t, "t")] * bool(bottom)]:
        measure(canvas, (x + 62, low), (x + 62, high), name, (10, 0))
    canvas.line("thin", (x - 72, 0), (x - 4, 0))
    measure(canvas, (x - 66, 0), (x - 66, centre), "y_C", (-10, 0))
    canvas.line("thin", (x - 16, 34), (x + 26, 34))
    canvas.head((x - 16, 34), (x - 3.5, 34))
    canvas.head((x + 16, 34), (x + 3.5, 34))
    canvas.write(symbol("s"), x + 20, 37)
    if bottom:
        for edge in (x - bottom, x + bottom):
            canvas.line("thin", (edge, 0), (edge, -14))
        measure(canvas, (x - bottom, -10), (x + bottom, -10), "c", (0, -7))
    return canvas


def joint(*, covered):
    """From the side, and under that from above."""
    canvas = Canvas(WIDTH)
    strips = [(70, 168, 0), (172, 270, 0)] if covered else [(70, 205, 3.5), (135, 270, -3.5)]
    rivets, reach = ((125, 151, 189, 215), 8.5) if covered else ((155, 185), 7)
    for (left, right, y), outward in zip(strips, (-1, 1), strict=True):
        canvas.rectangle("thick", left, y - 3.5, right, y + 3.5)
        for level in (y, -56):
            canvas.arrow((170 + outward * 100, level), (170 + outward * 128, level))
            canvas.write(symbol("F"), 170 + outward * 122, level + 6)
    for low in (3.5, -8.5) if covered else ():
        canvas.rectangle("thick", 110, low, 230, low + 5)
    for x in rivets:
        canvas.rectangle("ink", x - 2.5, -reach, x + 2.5, reach)
        for side in (1, -1):
            canvas.line(
                "ink",
                (x - 6, side * reach),
                (x - 3, side * (reach + 4)),
                (x + 3, side * (reach + 4)),
                (x + 6, side * reach),
            )
        for y in (-43, -69):
            canvas.circle("thick", x, y, 4.5)
    canvas.rectangle("thick", 70, -82, 270, -30)
    for x in (110, 230) if covered else (205,):
        canvas.line("thick", (x, -82), (x, -30))
    canvas.line("guide", (170 if covered else 135, -82), (170 if covered else 135, -30))
    measure(canvas, (88, -82), (88, -30), "b", (7, 0))
    level = strips[0][2]
    canvas.line("thin", (88, level - 14), (88, level + 20))
    canvas.head((88, level + 14), (88, level + 3.5))
    canvas.head((88, level - 14), (88, level - 3.5))
    canvas.write(symbol("t"), 94, level + 13)
    return canvas


def address(canvas):
    Image.open(io.BytesIO(to_png(canvas))).quantize(8).save(file := io.BytesIO(), "PNG", optimize=True)
    return f"data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}"


if __name__ == "__main__":
    for name, pictures in {
        "buckling": [column("pin", "pin"), column("wall", "pin"), column("wall", "wall")],
        "plane-stress": [element()],
        "built-up-section": [section(0), section(22)],
        "riveted-joint": [joint(covered=False), joint(covered=True)],
    }.items():
        path = FILES / f"{name}.toml"
        lines = "".join(f'{scheme} = "{address(canvas)}"\n' for scheme, canvas in enumerate(pictures, 1))
        path.write_text(f"{path.read_text('utf-8').partition('[pictures]')[0]}[pictures]\n{lines}", "utf-8")
