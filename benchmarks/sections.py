"""What the keys of sections, columns and combined loading cost: `python3 run.py benchmark sections`."""

import sys
from statistics import median

from benchmarks import stage
from benchmarks.stage import ratio
from benchmarks.structures import CODES, key
from torsion_site.server import collect_garbage_rarely

PROBLEMS = (
    *("rolled-section", "eccentric-compression", "oblique-bending", "stress-state"),
    *("column-design", "space-bar", "belt-shaft", "falling-weight"),
)

if __name__ == "__main__":
    collect_garbage_rarely()
    turns = [[key(name, code) for name in ("two-support-beam", *PROBLEMS)] for code in CODES]
    beam, *others = map(median, zip(*turns[1:], strict=True))
    rows = [ratio(f"`{name}`", its, beam, most=2) for name, its in zip(PROBLEMS, others, strict=True)]
    sys.exit(stage.report(["CPU for one key", "target", "measured"], rows))
