"""The real site's memory over 200 photographs, and a draft's wait meanwhile: `python3 run.py benchmark photographs`."""

import io
import json
import statistics
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
from PIL import Image

from benchmarks import stage
from benchmarks.visitor import Visitor
from tests.running import Site

STUDENTS, EACH = 10, 20
WARM = 40  # photographs, after which every process has loaded all that it needs


def photograph():
    """It is as large as a phone's, since noise does not compress."""
    Image.effect_noise((3000, 4000), 25).convert("RGB").save(file := io.BytesIO(), "jpeg", quality=85)
    return file.getvalue()


def memory_of(site):
    """Returns the megabytes that the site's processes hold, without the short-lived ones that read a file."""
    family = [psutil.Process(site.process.pid), *psutil.Process(site.process.pid).children(recursive=True)]
    return sum(_held_by(process) for process in family) / 10**6


def _held_by(process):
    try:
        return 0 if "scanner" in " ".join(process.cmdline()) else process.memory_info().rss
    except psutil.Error:
        return 0


def send(visitor, work, content):
    """Sends it as the page's script does. Returns how many times its body was sent."""
    while "busy" in json.loads(visitor.request(f"/my/{work}/upload/", {"size": len(content)}, expect=None)):
        time.sleep(1)
    sendings = 1
    while b"added" not in visitor.request(f"/my/{work}/upload/", file=content, expect=None):
        sendings += 1
    return sendings


def main():
    data, content = stage.set_up(), photograph()
    _assignment, (typist, *senders) = stage.seat(STUDENTS + 1, written="read")
    memory, sendings = [], []
    with Site(data) as site, ThreadPoolExecutor(STUDENTS) as pool:

        def hand_in(seat):
            visitor = Visitor(site.port, patience=60).sign_in(seat[0])
            for _page in range(EACH):
                sendings.append(send(visitor, seat[1], content))
                memory.append(memory_of(site))

        def type_drafts(until):
            visitor = Visitor(site.port).sign_in(typist[0])
            while not until(visitor):
                visitor.request(f"/problem/{typist[2]}/draft/", {"T1": len(visitor.waits), "seen": 10**6})
                time.sleep(0.1)
            return visitor.waits[3:]

        alone = type_drafts(until=lambda visitor: len(visitor.waits) > 100)
        sending = [pool.submit(hand_in, seat) for seat in senders]
        meanwhile = type_drafts(until=lambda _visitor: all(one.done() for one in sending))
        for one in sending:
            one.result()
    early, late = statistics.median(memory[WARM : 2 * WARM]), statistics.median(memory[-WARM:])
    size = f"{len(sendings)} photographs of {len(content) / 10**6:.1f} MB"
    rows = [
        (
            f"memory over the last {WARM} of {size}, to that over the second {WARM}",
            "≤ 1.1",
            f"{late / early:.2f} ({late:.0f} MB, {early:.0f} MB)",
            late <= 1.1 * early,
        ),
        ("times that a photograph was sent", "1", f"{statistics.mean(sendings):.2f}", max(sendings) == 1),
        stage.ratio("a draft's longest wait meanwhile, to without them", max(meanwhile), max(alone)),
    ]
    return stage.report(["what", "target", "measured"], rows)


if __name__ == "__main__":
    sys.exit(main())
