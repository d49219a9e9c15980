"""The server is killed outright, twenty times, while students submit: `python3 run.py benchmark crashes`."""

import random
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import psutil

from benchmarks import stage
from benchmarks.visitor import Visitor
from tests.running import Site, free_port, wait_until

KILLS, STUDENTS, AT_ONCE, ATTEMPTS = 20, 100, 4, 100


def main():
    data, port, over, acknowledged = stage.set_up(), free_port(), threading.Event(), []
    from django.db import connection

    _homework, seats = stage.seat(STUDENTS, attempts=ATTEMPTS)

    def submit(some):
        visitor = Visitor(port, patience=60)
        for code, _work, problem, answers in some:
            visitor.sign_in(code)
            for number in range(ATTEMPTS):
                sheet = answers | {"T1": str(number)}
                visitor.request(f"/problem/{problem}/", sheet | {"form": number}, expect=302)
                acknowledged.append((problem, sheet))
                if over.is_set():
                    return visitor.resent
        raise RuntimeError("the students ran out of attempts before the last kill")

    connection.close()  # so that each start has to recover the database by itself
    with ThreadPoolExecutor(AT_ONCE) as pool:
        students = [pool.submit(submit, seats[i::AT_ONCE]) for i in range(AT_ONCE)]
        for _ in range(KILLS):
            with Site(data, port=port) as site:
                enough = len(acknowledged) + 10
                wait_until(lambda enough=enough: len(acknowledged) >= enough)
                time.sleep(random.random() / 2)
                server = psutil.Process(site.process.pid)
                for process in (*server.children(recursive=True), server):
                    process.kill()
        with Site(data, port=port):
            over.set()
            assert all(student.result() for student in students)  # each met a dead server
    once, (integrity,) = (
        stage.stored_once(acknowledged),
        connection.cursor().execute("PRAGMA integrity_check").fetchone(),
    )
    rows = [
        ("kills during submissions", KILLS, True),
        ("acknowledged attempts stored exactly once", f"{once} of {len(acknowledged)}", once == len(acknowledged)),
        ("SQLite's integrity check", integrity, integrity == "ok"),
    ]
    return stage.report(["what", "measured"], rows)


if __name__ == "__main__":
    sys.exit(main())
