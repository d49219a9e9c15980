"""A teacher and students who know the site only by its pages, and the clock that they live by."""

import csv
import re
from datetime import datetime, timedelta
from itertools import count
from zoneinfo import ZoneInfo

import lxml.html

from problems.models import Assignment, Heartbeat, Work
from problems.teaching.work.clock import settle
from problems.teaching.work.outages import beat
from tests import cast
from tests.views.forms import asks, go_ahead, send

HOUR = timedelta(hours=1)
ZONE = ZoneInfo("Asia/Vladivostok")  # of every assignment here, ten hours from the server's
_forms = count()


class Clock:
    def __init__(self):
        self.now = cast.NOON

    def wait(self, time):
        """With the site running."""
        self.now += time
        Heartbeat.objects.update(at=self.now)
        settle(Work.objects.all(), now=self.now)

    def sleep(self, time):
        """As a laptop does. The site's own threads have not woken yet."""
        beat(now=self.now)
        self.now += time


def typed(values, prefix=""):
    return {
        prefix + name: f"{value.astimezone(ZONE):%Y-%m-%dT%H:%M}" if isinstance(value, datetime) else value
        for name, value in values.items()
    }


def words(page):
    return " ".join(" ".join(lxml.html.fromstring(page.text).xpath("//main//text()")).split())


class Lecturer:
    """Each action returns the page that follows it, which may be a preview."""

    def __init__(self, teacher):
        self.teacher, self.browser = teacher, cast.client_of(teacher)

    def open(self, url):
        return self.browser.get(url, follow=True)

    def press(self, url, **fields):
        return self.browser.post(url, fields, follow=True)

    def send(self, page, changes, having=None):
        return send(self.browser, page, changes, having=having)

    def agree(self, page, *, keep=()):
        return go_ahead(self.browser, page, keep=keep) if asks(page) else page

    def try_to_issue(self, *groups, **rules):
        usual = {"title": f"Work {next(_forms)}", "time_zone": ZONE.key, "allotment": "list", "do": "issue"}
        return self.send("/assignments/new/", usual | typed(rules) | {"groups": [group.pk for group in groups]})

    def issue(self, *groups, **rules):
        page = self.try_to_issue(*groups, **rules)
        assert not asks(page), words(page)
        return Assignment.objects.get(pk=re.fullmatch(r"/assignments/(\d+)/(tickets/)?", page.request["PATH_INFO"])[1])

    def settings(self, assignment, page=None, **changes):
        return self.send(page or f"/assignments/{assignment.pk}/settings/", typed(changes), "title")

    def release(self, assignment):
        """Or withdraw. The page is its own preview."""
        return self.agree(self.open(f"/assignments/{assignment.pk}/release/"))

    def extend(self, work, page=None, **changes):
        return self.send(page or f"/review/{work.pk}/", typed(changes, "extension-"), "extension-extra_attempts")

    def more_time(self, work):
        return self.press(f"/review/{work.pk}/time/", minutes=10)

    def sitting(self, work, **values):
        return self.press(f"/review/{work.pk}/sitting/", **typed(values, "sitting-"))

    def attendance(self, work, attendance):
        return self.press(f"/review/{work.pk}/attendance/", attendance=attendance)

    def take_back(self, work, do="take"):
        return self.press(f"/review/{work.pk}/take-back/", do=do)

    def mark(self, problem, score):
        return self.send(f"/review/{problem.work_id}/", {f"mark{problem.pk}-score": score})

    def record_paper(self, problem, answers):
        return self.press(f"/issued/{problem.pk}/paper/", **answers, form=next(_forms), do="record")

    def reissue(self, problem, code=""):
        return self.press(f"/issued/{problem.pk}/reissue/", **{f"reissue{problem.pk}-code": code})

    def edit_student(self, student, **changes):
        return self.send(f"/students/{student.pk}/", changes, "student_id")

    def preview_list(self, text, group=""):
        return self.send("/groups/new/", {"text": text, "group": group})

    def import_list(self, text, group=""):
        return self.send(self.preview_list(text, group), {"do": "import"})

    def decide(self, work, state):
        return self.send(f"/review/{work.pk}/written/", {"do": state}, "seen")

    def note_ticket(self, work, number="", **typed):
        fields = {f"ticket{work.pk}": number} | {f"{name}{work.pk}": text for name, text in typed.items()}
        return self.send(f"/assignments/{work.assignment_id}/tickets/", fields, "shown")

    def type_marks(self, group, typed, page=None):
        return self.send(page or f"/groups/{group.pk}/gradebook/", typed, "shown")

    def columns(self, group, changes):
        return self.send(f"/groups/{group.pk}/gradebook/columns/", typed(changes, "columns-"), "columns-shown")

    def set_up_term(self, group, source, begins, **corrections):
        url = f"/groups/{group.pk}/term/?source={source}&begins={begins:%Y-%m-%d}"
        return self.send(url, corrections | {"do": "set-up"}, "do")

    def undo(self, change):
        return self.press(f"/changes/{change.pk}/undo/")

    def grades(self, student):
        """The student's row of the gradebook: a cell for each assignment, and then the mean."""
        student = cast.fresh(student)
        exported = cast.body(self.browser.get(f"/groups/{student.group_id}/gradebook/csv/")).decode("utf-8-sig")
        return next(row[3:] for row in csv.reader(exported.splitlines(), delimiter=";") if row[0] == student.name)


class Pupil:
    def __init__(self, student):
        self.student, self.browser = student, cast.client_of(student)

    def open(self, url):
        return self.browser.get(url, follow=True)

    def work(self, assignment):
        return Work.objects.get(student=self.student, assignment=assignment)

    def problem(self, assignment, task=1):
        return self.work(assignment).problems.get(task__number=task, replaced=False)

    def start(self, assignment):
        return self.browser.post(f"/my/{self.work(assignment).pk}/start/", follow=True)

    def type(self, problem, answers):
        """As the page's script saves a draft."""
        return self.browser.post(f"/problem/{problem.pk}/draft/", answers | {"seen": 10**6})

    def submit(self, problem, answers):
        return self.browser.post(f"/problem/{problem.pk}/", answers | {"form": next(_forms), "seen": 10**6})

    def solve(self, assignment, task=1):
        problem = self.problem(assignment, task)
        return self.submit(problem, cast.key_answers(problem))

    def can_work(self, assignment):
        """Found out by trying, so it starts an exam."""
        self.start(assignment)
        return self.type(self.problem(assignment), {}).status_code == 200

    def reads_key(self, assignment):
        work = self.work(assignment)
        pages = [f"/my/{work.pk}/key/", *(f"/problem/{p.pk}/" for p in work.problems.filter(replaced=False))]
        (everywhere,) = {"<h3>Conclusion</h3>" in self.open(page).text for page in pages}
        return everywhere
