"""What a twice indeterminate frame costs, beside a beam on two supports: `python3 run.py benchmark structures`."""

import gc
import sys
import time
from itertools import accumulate
from random import Random
from statistics import median

from benchmarks import stage
from benchmarks.stage import ratio, timed

stage.set_up()

from benchmarks.handwriting import plainly  # noqa: E402
from benchmarks.sheets import student_at  # noqa: E402
from problems.documents.pdf.cache import printed  # noqa: E402
from problems.variants.audit import audit  # noqa: E402
from problems.variants.definition import built_in  # noqa: E402
from solver import Rules  # noqa: E402
from solver.marking.marker import mark  # noqa: E402
from tests.documents.test_papers import paper  # noqa: E402
from tests.solver_tests.kinds.structures import E, I, in_pynite  # noqa: E402
from torsion_site.server import collect_garbage_rarely  # noqa: E402

BOTH = "indeterminate-frame", "two-support-beam"
CODES = [f"{code:04}" for code in range(7, 10_000, 331)]  # three of each scheme, after one that warms up


def cpu(act, *arguments):
    gc.collect()
    return timed(act, *arguments, clock=time.process_time)


def in_turns(measure):
    turns = [[measure(name, code) for name in BOTH] for code in CODES]
    return map(median, zip(*turns[1:], strict=True))


def key(name, code):
    return cpu(printed, paper(name, code))


def marking(*, errs):
    def measure(name, code):
        variant = built_in(name).variant(code)
        wrong = Random(code).choice([step.name for step in variant.fields() if not step.is_discrete])
        sheet = student_at(variant, error=(wrong, 1.25 if errs else 1)).sheet
        typed = {step.name: plainly(step, sheet[step.name]) for step in variant.fields() if step.name in sheet}
        return cpu(lambda: mark(built_in(name).variant(code), typed, Rules(), "ru"))

    return measure


def with_coordinates(frame):
    xs, ys = ([0, *accumulate(one["length"] for one in frame[name])] for name in ("bays", "storeys"))
    nodes = [node | {"x": xs[node["column"]], "y": ys[node["row"]]} for node in frame["nodes"]]
    return frame | {"nodes": nodes, "E": E, "I": I}


def audit_to_pynite():
    definition = built_in(BOTH[0])
    ours = min(cpu(audit, built_in(BOTH[0])) for _turn in range(3)) / definition.size
    theirs = median(cpu(in_pynite, with_coordinates(definition.variant(code).given)) for code in CODES)
    measured = f"{theirs / ours:.0f} ({ours * 1e6:.0f} µs, {theirs * 1e3:.1f} ms)"
    return "the audit of one variant, times faster than Pynite", "≥ 100", measured, theirs >= 100 * ours


if __name__ == "__main__":
    collect_garbage_rarely()
    rows = [
        ratio("CPU for one key", *in_turns(key), most=3),
        ratio("CPU to solve a variant and mark a right sheet", *in_turns(marking(errs=False)), most=4),
        ratio("the same, with one error that is carried on", *in_turns(marking(errs=True)), most=4),
        audit_to_pynite(),
    ]
    sys.exit(stage.report(["what", "target", "measured"], rows))
