"""Torsion's own key, word for word and line for line, set in LaTeX with TikZ and in Typst."""

import re
import resource
import subprocess
import sys

import lxml.html

from problems.documents.shown_variant import ShownVariant
from problems.notation import text

TEX_PACKAGES = "texlive-latex-base texlive-latex-recommended texlive-pictures texlive-lang-cyrillic cm-super-minimal"
_WIDTHS = {"hatch": 0.35, "guide": 0.35, "axis": 0.45, "thin": 0.5, "thick": 1.3, "badges": 0.7}
_TEX = {
    "τ": r"\tau",
    "σ": r"\sigma",
    "π": r"\pi",
    "·": r"\cdot",
    "≤": r"\le",
    "≈": r"\approx",
    "⊙": r"\odot",
    "⊗": r"\otimes",
}
_TYPST = """import sys, time, typst
wall, cpu = time.perf_counter(), time.process_time()
typst.compile(sys.argv[1], output=sys.argv[1] + ".pdf", ignore_system_fonts=True)
print(time.perf_counter() - wall, time.process_time() - cpu)"""


class Latex:
    start = (
        r"\documentclass[11pt]{article}\usepackage[T2A]{fontenc}\usepackage[russian]{babel}\usepackage{amsmath,tikz}"
        r"\usepackage[a4paper,margin=16mm]{geometry}\setlength\parindent{0pt}\begin{document}"
    )
    end, page = r"\end{document}", r"\newpage"
    heading, formula = "\\textbf{%s}\n\n", r"$\displaystyle %s$"
    fraction, root, sub, sup = r"\frac{%s}{%s}", r"\sqrt[3]{%s}", "{}_{%s}", "{}^{%s}"

    def words(self, words):
        words = words.replace("%", r"\%").replace("\u00a0", "~").replace("−", "-").replace("\u2009", " ")
        return re.sub("|".join(_TEX), lambda sign: rf"\ensuremath{{{_TEX[sign[0]]}}}", words)

    def math(self, written):
        return re.sub("[А-я]+", r"\\text{\g<0>}", self.words(written)).replace(",", "{,}")

    def figure(self, lines, labels):
        pens = {"paper": "fill=white", "ink": "fill"} | {
            style: f"draw,line width={w}pt" for style, w in _WIDTHS.items()
        }
        paths = (
            rf"\path[{pens[style]}] {'--'.join(f'({x:.2f},{y:.2f})' for x, y in points)};" for style, points in lines
        )
        nodes = (rf"\node[anchor=base west,inner sep=0] at ({x:.2f},{y:.2f}) {{{label}}};" for x, y, label in labels)
        return "\n".join([r"\begin{tikzpicture}[x=1pt,y=1pt]", *paths, *nodes, r"\end{tikzpicture}", "", ""])


class Typst:
    start, end, page = '#set page(paper: "a4", margin: 16mm)\n#set text(size: 11pt, lang: "ru")\n', "", "#pagebreak()\n"
    heading, formula = "*%s*\n\n", "$display(%s)$"
    fraction, root, sub, sup = " frac(%s, %s) ", " root(3, %s) ", "_(%s) ", "^(%s) "

    def words(self, words):
        return re.sub(r"[][/*_#$=]", r"\\\g<0>", words)

    def math(self, written):
        tokens = re.findall(r"[0-9]+(?:,[0-9]+)?|[А-я]+|max|\S", written)
        return "".join(f" {token}" if re.fullmatch("[A-Za-zτσπ=+−·≤]", token) else f' "{token}"' for token in tokens)

    def figure(self, lines, labels):
        top = max(y for _x, y, _label in labels) + 12
        height = top - min(y for _style, points in lines for _x, y in points)
        pens = {"paper": "fill: white", "ink": "fill: black"} | {
            style: f"stroke: {w}pt" for style, w in _WIDTHS.items()
        }
        parts = {}
        for style, points in lines:
            moves = (
                f"curve.{'line' if i else 'move'}(({x:.2f}pt, {top - y:.2f}pt))" for i, (x, y) in enumerate(points)
            )
            parts.setdefault(style, []).extend(moves)
        curves = (f"#place(curve({pens[style]}, {', '.join(moves)}))" for style, moves in parts.items())
        nodes = (f"#place(dx: {x:.2f}pt, dy: {top - y - 8:.2f}pt)[{label}]" for x, y, label in labels)
        return "\n".join([f"#block(width: 100%, height: {height:.0f}pt)[", *curves, *nodes, "]", "", ""])


def source(dialect, problems):
    return dialect.start + dialect.page.join(_key(dialect, problem) for problem in problems) + dialect.end


def pdflatex(folder, problem):
    """CPU seconds."""
    (folder / "key.tex").write_text(source(Latex(), [problem]), encoding="utf-8")
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(["pdflatex", "-interaction=batchmode", "key.tex"], cwd=folder, check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def typst(folder, problems):
    """Seconds of waiting and of CPU, for the compilation alone, in a fresh process that has memoised nothing."""
    (folder / "keys.typ").write_text(source(Typst(), problems), encoding="utf-8")
    return tuple(map(float, subprocess.check_output([sys.executable, "-c", _TYPST, folder / "keys.typ"]).split()))


def _key(dialect, problem):
    written, key = [], ShownVariant(problem, worked=True, on_paper=True)
    for element in lxml.html.fromstring(key.html).iter("h3", "h4", "p", "li", "svg", "figcaption"):
        if element.tag == "svg":
            canvas = key.figures.drawing.with_diagrams(problem.scheme, problem.solution)
            lines = [
                (style, points)
                for style, drawn in (canvas.lines | {"badges": canvas.badges}).items()
                for points in drawn
            ]
            spans = ((label, lxml.html.fromstring(f"<span>{text.html(label.text)}</span>")) for label in canvas.labels)
            written.append(
                dialect.figure(lines, [(a.box[0], a.y, dialect.formula % _math(dialect, b)) for a, b in spans])
            )
        elif element.tag in ("h3", "h4"):
            written.append(dialect.heading % dialect.words(element.text_content()))
        else:
            written.append(" ".join(_prose(dialect, element).split(" ")).replace("\n", " ").strip() + "\n\n")
    return "".join(written)


def _prose(dialect, element):
    if element.get("class") in ("step", "math"):
        return dialect.formula % _math(dialect, element)
    return dialect.words(element.text or "") + "".join(
        _prose(dialect, part) + dialect.words(part.tail or "") for part in element
    )


def _math(dialect, element):
    kind = element.get("class")
    if kind == "fraction":
        return dialect.fraction % tuple(_math(dialect, part) for part in element)
    inner = dialect.math(element.text or "") + "".join(_math(dialect, p) + dialect.math(p.tail or "") for p in element)
    patterns = {"sub": dialect.sub, "sup": dialect.sup, "root": dialect.root, "degree": "%.0s"}
    return patterns.get(kind, patterns.get(element.tag, "%s")) % inner
