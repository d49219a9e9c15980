"""Keys against LaTeX and Typst, a long export, and the audit: `python3 run.py benchmark peers`."""

import argparse
import gc
import re
import shutil
import sys
import time
from statistics import median

import psutil

from benchmarks import stage
from benchmarks.stage import timed
from benchmarks.visitor import Visitor
from tests.running import Site, command

DATA = stage.set_up()

from django.core.cache import caches  # noqa: E402

from benchmarks import typesetters  # noqa: E402
from problems.documents.papers import Paper, PaperPart  # noqa: E402
from problems.documents.pdf import cache  # noqa: E402
from problems.models import PrintJob  # noqa: E402
from problems.variants.audit import audit  # noqa: E402
from problems.variants.definition import built_in  # noqa: E402
from solver.frozen import FrozenVariant  # noqa: E402
from tests import cast  # noqa: E402

TABLE = built_in("stepped-design")


def children_cpu():
    return sum(psutil.Process().cpu_times()[2:4])


def one_key():
    """Taken in turns, so that the machine's moods fall on all three alike. The first turn only warms them up."""
    turns = []
    for code in map(TABLE.code, range(7, 10_000, 613)):
        variant = TABLE.variant(code)
        paper = Paper("key", "ru", [PaperPart(FrozenVariant.of(variant), code)])
        ours = timed(lambda paper=paper: cache.printed(paper), clock=time.process_time)
        turns.append((ours, typesetters.pdflatex(DATA, variant), typesetters.typst(DATA, [variant])[1]))
        gc.freeze()  # as a worker does
    ours, latex, typst = map(median, zip(*turns[1:], strict=True))
    cold = timed(
        lambda: command(DATA, "keys", "stepped-design", "--variant", "3407", "-o", DATA / "a.pdf"), clock=children_cpu
    )
    yield (
        "CPU for one uncached key in a worker, to pdflatex",
        "≤ 0.7",
        f"{ours / latex:.2f} ({ours:.2f} s, {latex:.2f} s)",
        ours <= 0.7 * latex,
    )
    yield "the same, to Typst", "", f"{ours / typst:.1f} ({typst:.3f} s)", True
    yield (
        "the `keys` command for one key, with Python's start, to pdflatex",
        "",
        f"{cold / latex:.1f} ({cold:.1f} s)",
        True,
    )


def exports():
    cold = {}
    seated = {size: stage.seat(size)[0] for size in (1, 30, 300)}
    PrintJob.objects.all().delete()
    caches["papers"].clear()
    with Site(DATA, workers=1) as site:
        teacher = Visitor(site.port)
        teacher.cookies.load(cast.client_of(seated[1].owner, "ru").cookies.output(header=""))

        def export(size):
            url = f"/assignments/{seated[size].pk}/keys/"
            while pause := re.search(b'data-poll="([0-9]+)"', teacher.request(url + "?watch=1", expect=None)):
                time.sleep(int(pause[1]))  # as the page of progress does
            assert teacher.request(url).startswith(b"%PDF")

        export(1)
        for size in (30, 300):
            cold[size] = timed(export, size)
        for size in (30, 300):
            ours = median(
                timed(lambda size=size: teacher.request(f"/assignments/{seated[size].pk}/keys/")) for _ in range(5)
            )
            problems = [cast.problem_of(seated[size], student).solved for student in range(size)]
            typst = typesetters.typst(DATA, problems)[0]
            yield (
                f"the wait for {size} rendered keys, to Typst compiling them",
                "< 1",
                f"{ours / typst:.2f} ({ours:.2f} s, {typst:.2f} s)",
                ours < typst,
            )
        peak = max(map(peak_memory, psutil.Process(site.process.pid).children(recursive=True))) / 2**20
    yield (
        "300 keys from nothing, to 30",
        "≤ 11",
        f"{cold[300] / cold[30]:.1f} ({cold[300]:.0f} s, {cold[30]:.0f} s)",
        cold[300] <= 11 * cold[30],
    )
    yield "the most memory in any process meanwhile", "< 300 MB", f"{peak:.0f} MB", peak < 300


def peak_memory(process):
    with open(f"/proc/{process.pid}/status") as status:  # noqa: PTH123
        return next(1024 * int(line.split()[1]) for line in status if line.startswith("VmHWM"))


def auditing():
    together = median(timed(lambda: audit(TABLE)) for _ in range(3))
    apart = timed(lambda: [TABLE.variant(TABLE.code(index)).answers for index in range(TABLE.size)])
    yield (
        "auditing 10,000 variants, times faster than one by one",
        "≥ 20",
        f"{apart / together:.0f} ({together:.2f} s, {apart:.0f} s)",
        apart >= 20 * together,
    )


if __name__ == "__main__":
    parts = {part.__name__: part for part in (one_key, exports, auditing)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, nargs="+", default=parts)
    chosen = parser.parse_args().only
    if "one_key" in chosen and not shutil.which("pdflatex"):
        sys.exit(f"pdflatex is missing. To install it, run:\n    sudo apt-get install {typesetters.TEX_PACKAGES}")
    sys.exit(stage.report(["what", "target", "measured"], [row for name in chosen for row in parts[name]()]))
