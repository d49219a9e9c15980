"""What happens past each limit, and how the cost grows below it: `python3 run.py benchmark limits`."""

import gc
import io
import json
import os
import resource
import subprocess
import sys
import time
import timeit
import tracemalloc
import zipfile
from dataclasses import replace

from benchmarks import stage
from tests.exchange.files.saving import WAYS
from tests.running import MANAGE

MEMORY, SECONDS = 2**30, 20  # the caps on a command that must refuse
DATA = stage.set_up()

from problems.documents.shown_variant import ShownVariant  # noqa: E402
from problems.exchange.backups.saving import write_backup  # noqa: E402
from problems.exchange.rosters.layout import ListBlock, find_blocks  # noqa: E402
from problems.exchange.rosters.reading import read_roster  # noqa: E402
from problems.exchange.tables.gathering import gather  # noqa: E402
from problems.exchange.tables.workbook import write_table_file  # noqa: E402
from problems.teaching.actions.enrolment import enrol, plan  # noqa: E402
from problems.teaching.reports.gradebook import gradebook  # noqa: E402
from problems.variants.audit import audit, audited_at_once  # noqa: E402
from problems.variants.columns import Column  # noqa: E402
from problems.variants.conventions import Conventions  # noqa: E402
from problems.variants.definition import Definition, built_in  # noqa: E402
from solver.kinds import KINDS  # noqa: E402
from solver.variant import Variant  # noqa: E402
from tests import cast  # noqa: E402
from tests.exchange.tables.test_workbook import read_table_file  # noqa: E402
from torsion_site.server import collect_garbage_rarely  # noqa: E402

TABLE = built_in("stepped-design")
LONG_KEY = b'format = "torsion-problem"\n' + b"a." * 20_000 + b"a = 1"


def students(count):
    return [["ФИО", "Зачётка"], *([f"Студент Номер {i}", f"{i:06}"] for i in range(count))]


def shaft(segments):
    return {
        "supports": "left",
        "G": 8e10,
        "segments": [{"length": 1, "d": 0.05}] * segments,
        "moments": [100] * (segments + 1),
    }


def packed(megabytes):
    with (
        zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive,
        archive.open("content.xml", "w") as member,
    ):
        for _ in range(megabytes):
            member.write(b" " * 2**20)
    return file.getvalue()


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))


def refusals():
    roster, solve, file = ("import_roster", "--group", "A"), ("solve", "shaft", "--given"), DATA / "input"
    cases = {
        "a file of 200 MB": (roster, b"x" * 200 * 2**20, "larger than 5 MB"),
        "a file that unpacks to 2 GB": (roster, packed(2000), "Unpacked"),
        "50,000 rows of CSV": (roster, WAYS["Windows"](students(50_000)), "5000 rows"),
        "50,000 rows of xlsx": (roster, WAYS["xlsx"](students(50_000)), "5000 rows"),
        "a million columns": (roster, b"a;" * 10**6, "200 columns"),
        "a cell of 100,000 characters": (roster, b"a" * 10**5, "2000 characters"),
        "100,000 segments": (solve, json.dumps(shaft(100_000)).encode(), "at most 40"),
        "a problem's file with a key of 20,000 parts": (("audit",), LONG_KEY, "too many parts"),
        "JSON nested 100,000 deep": (solve, b"[" * 10**5, "not valid JSON"),
    }
    for name, (arguments, data, cause) in cases.items():
        file.write_bytes(data)
        ran = subprocess.run(
            [*MANAGE, *arguments, file, "--lang", "en"], preexec_fn=capped, capture_output=True, text=True
        )
        refused = ran.returncode == 1 and cause in ran.stderr and "Traceback" not in ran.stderr
        yield name, "refused, with its cause" if refused else ran.stderr[-200:].replace("\n", " "), refused


def reading_a_list(size):
    data = WAYS["xlsx"](students(size))
    return lambda: read_roster(find_blocks(data), group="A")


def enrolling(size):
    teacher, entries = cast.teacher(f"t{size}"), read_roster([ListBlock("", students(size))], group="A").entries
    return lambda: enrol(plan(entries, teacher=teacher), by=cast.acting(teacher))


def reading_a_table(size):
    columns = [replace(c, values=list(c.values) * (size // 10), digit=1) if c.digit else c for c in TABLE.columns]
    data = write_table_file(replace(TABLE, digits=0, columns=columns))
    return lambda: read_table_file(data, TABLE)


def reading_under_prose(size):
    prose = "Для стального вала построить эпюру крутящих моментов и найти диаметр d при [τ] = 80 МПа.\n" * size
    data = (prose + "Вариант a, м М1, Н·м\n" + "".join(f"{n} 1,{n} {n}00\n" for n in range(1, 31))).encode()
    return lambda: gather(data)


def looking_over(size):
    """Audits as the editor's last step does. Each line is a sum of ten terms, from the lines before it."""
    steps = [
        {"name": f"x{i}", "formula": "+".join(f"x{max(0, i - k)}/{k + 7}" for k in range(1, 11))}
        for i in range(1, size + 1)
    ]
    columns = [Column("x0", range(1, 11), 1), *(Column(f"y{digit}", range(10), digit) for digit in (2, 3, 4))]
    definition = Definition(KINDS["formulas"], 4, columns, {"1": {}}, TABLE.catalogue, {}, Conventions(steps=steps))
    return lambda: audit(definition, audited_at_once(definition))


def peaks():
    tracemalloc.start()
    looking_over(80)()
    megabytes = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    yield "the editor's audit of 80 lines of ten terms", f"{megabytes:.0f} MB at most", megabytes < 100


def auditing(size):
    return lambda: audit(replace(TABLE, digits=len(str(size)) - 1))


def solving(size):
    return lambda: ShownVariant(Variant(KINDS["shaft"], shaft(size), TABLE.catalogue), worked=True).html


def a_gradebook(size):
    group = stage.seat(size)[0].groups.get()
    return lambda: gradebook(group, now=cast.NOON)


def backing_up(size):
    stage.seat(size)
    return lambda: write_backup(io.BytesIO())


def growth():
    cases = {
        "a backup, by students": (backing_up, 100),
        "reading a class list, by rows": (reading_a_list, 499),
        "storing a class list, by rows": (enrolling, 499),
        "reading a table, by variants": (reading_a_table, 100),
        "reading a table, by lines of prose above it": (reading_under_prose, 400),
        "the editor's audit, by lines of ten terms": (looking_over, 8),
        "an audit, by variants": (auditing, 100_000),
        "a worked solution, by segments": (solving, 4),
        "a gradebook, by students": (a_gradebook, 100),
    }
    for name, (prepare, size) in cases.items():
        small, large = cpu(prepare(size), times=10), cpu(prepare(10 * size), times=1)
        yield f"{name}: {size:,} to {10 * size:,}", f"{large / small:.1f} times the CPU", large / small <= 13


def cpu(act, *, times):
    """The least of three runs. A short act is repeated, or it alone could fall within a quick spell of the machine."""
    gc.collect()
    collect_garbage_rarely()
    return min(timeit.repeat(act, gc.enable, time.process_time, repeat=3, number=times)) / times


if __name__ == "__main__":
    os.environ["MALLOC_ARENA_MAX"] = "1"  # the cap is on address space, of which each arena reserves much
    sys.exit(stage.report(["input", "measured"], [*refusals(), *growth(), *peaks()]))
