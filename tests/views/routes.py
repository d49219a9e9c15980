"""Every route, who may use it, and the data that a request for it names."""

from dataclasses import asdict, dataclass, replace

from django.urls import URLPattern, get_resolver, reverse
from django.utils import timezone

from problems.exchange.lti import registration
from problems.exchange.lti.messages import Message
from problems.forms.own_problem.draft import ProblemDraft
from problems.invention.problem import sample_of
from problems.models import Comment, GradeColumn, Launch, Link, Platform, Steel, Task, VariantTable
from problems.teaching import accounts
from problems.teaching.actions import assignment_settings, drawing, grading, hand_marking, own_tables, reading
from problems.teaching.work import pages, questions
from problems.variants.problem_file import store
from problems.variants.recipe import Recipe
from problems.views.lti.launching import BROWSER
from problems.views.tables.drafts import begin
from tests import cast

ANYONE, STUDENT, ANY_STUDENT, SIGNED_IN = "anyone", "the student", "any student", "anyone signed in"
TEACHER, ANY_TEACHER, OWNER = "the teacher", "any teacher", "the owner"
BY_TOKEN = "whoever a platform vouches for"  # see tests/lti


def _routes(who, about, names, method="get"):
    return dict.fromkeys(names.split(), (who, about, method))


ROUTES = {
    **_routes(ANYONE, None, "home health sign_in login set_language rolled_shapes"),
    **_routes(SIGNED_IN, None, "rolled_shapes_pdf"),
    **_routes(ANYONE, None, "sign_out", "post"),
    **_routes(ANYONE, "token", "link"),
    **_routes(ANY_TEACHER, None, "any_calculator account new_group new_assignment tables new_table invent steels"),
    **_routes(ANY_TEACHER, "kind", "calculator"),  # and students with no open work, which these have
    **_routes(ANY_TEACHER, None, "invite sample_group", "post"),
    **_routes(OWNER, None, "backup", "post"),
    **_routes(OWNER, "teacher", "reset_password", "post"),
    **_routes(ANY_STUDENT, None, "practice"),
    **_routes(ANY_STUDENT, "built_in", "practise"),
    **_routes(STUDENT, "work", "work my_sheet"),
    **_routes(STUDENT, "released_work", "my_key"),
    **_routes(STUDENT, "exam_work", "start", "post"),
    **_routes(STUDENT, "work", "my_written upload ask", "post"),
    **_routes(STUDENT, "page", "my_page"),
    **_routes(STUDENT, "problem", "problem"),
    **_routes(STUDENT, "problem", "draft", "post"),
    **_routes(TEACHER, "group", "group group_settings import_roster group_cards gradebook group_history"),
    **_routes(TEACHER, "group", "columns statement set_up_term"),
    **_routes(TEACHER, "group", "share_group delete_group put_away drop_pages", "post"),
    **_routes(TEACHER, "export", "export_gradebook"),
    **_routes(TEACHER, "student", "student student_card"),
    **_routes(TEACHER, "student", "new_code delete_student", "post"),
    **_routes(TEACHER, "assignment", "assignment class_errors copying history assignment_settings regrade release"),
    **_routes(TEACHER, "assignment", "variants copy_assignment sheets keys answers assignment_moodle choose_paper"),
    **_routes(TEACHER, "assignment", "assignment_bank"),
    **_routes(TEACHER, "table", "table_bank"),
    **_routes(TEACHER, "assignment", "late_answers queue"),
    **_routes(TEACHER, "pile", "tickets pile"),
    **_routes(TEACHER, "ticket", "ticket"),
    **_routes(TEACHER, "page", "page"),
    **_routes(TEACHER, "question", "answer", "post"),
    **_routes(TEACHER, "assignment", "delete_assignment issue_to_student take_back_from_group", "post"),
    **_routes(TEACHER, "change", "undo", "post"),
    **_routes(TEACHER, "work", "review sheet key own_answers desk"),
    **_routes(TEACHER, "work", "more_time sitting attendance take_back", "post"),
    **_routes(TEACHER, "problem", "mark_paper defence"),
    **_routes(TEACHER, "problem", "mark_by_hand reissue bring_back accept", "post"),
    **_routes(TEACHER, "table", "table variant audit booklet download_table export_table table_moodle mark_code"),
    **_routes(TEACHER, "table", "edit_table upload_table invent_like"),
    **_routes(TEACHER, "invented", "change_schemes", "post"),
    **_routes(TEACHER, "table", "copy_table delete_table", "post"),
    **_routes(TEACHER, "draft", "draft_table draft_schemes draft_lines draft_finish"),
    **_routes(TEACHER, "draft", "discard_draft", "post"),
    **_routes(TEACHER, "scheme", "scheme"),
    **_routes(OWNER, None, "platforms classroom"),
    **_routes(OWNER, "platform", "disconnect", "post"),
    **_routes(TEACHER, "course", "course import_course"),
    **_routes(TEACHER, "launch", "lti_pick"),
    **_routes(ANYONE, "registration", "lti_register"),
    **_routes(ANYONE, None, "lti_keys"),
    **_routes(ANYONE, "frame", "lti_picked"),
    **_routes(BY_TOKEN, None, "lti_sign_in lti_open lti_launch", "post"),
    **_routes(BY_TOKEN, "frame", "lti_enter", "post"),
}


def configured(patterns=None):
    for pattern in patterns or get_resolver().url_patterns:
        yield from [pattern.name] if isinstance(pattern, URLPattern) else configured(pattern.url_patterns)


@dataclass
class Term:
    """A term in progress, in which every text that a user can type holds `marker`."""

    marker: str

    def __post_init__(self):
        marker = self.marker
        self.teacher = cast.teacher("lecturer", is_superuser=True, first_name=marker)
        self.group = cast.group(self.teacher, marker)
        self.group.practice = self.group.calculator = True
        self.group.save()
        self.group.students.update(name=marker, email=marker)
        self.students = list(self.group.students.order_by("pk"))
        table = own_tables.copy_table(cast.table(), teacher=self.teacher)
        grade = marker[:40]
        own_tables.save_steel(Steel(grade=grade, tau_y=160, sigma_y=220), teacher=self.teacher)
        next(column for column in table.columns if column["name"] == "material")["values"][0] = grade
        table.columns[0]["symbol"] = marker[:30]
        table.title = table.note = marker
        table.conventions = {"statement": f"{marker} {{M}}", "own_symbols": True}
        table.save()
        draft = begin(self.teacher, ProblemDraft.editing(table))
        self.homework = cast.assign(
            self.group, tasks=[Task(table=table)], title=marker, heading=marker, instructions=marker, written="defended"
        )
        self.problem = cast.problem_of(self.homework)
        cast.hand_in(self.problem, cast.ONE_SLIP)
        cast.hand_in(cast.problem_of(self.homework, 1), cast.RIGHT)
        by = cast.acting(self.teacher, timezone.now(), marker)
        hand_marking.mark_by_hand(self.problem, score=0.9, by=by)
        cast.client_of(self.students[0]).post(reverse("draft", args=[self.problem.pk]), {"T1": marker, "seen": 9})
        released = cast.assign(self.group, title=marker, allotment="distinct")
        assignment_settings.release_keys(released, by=cast.acting(self.teacher, timezone.now()))
        exam = cast.assign(self.group, title=marker, mode="exam", allotment="distinct")
        page, question = self._write(by := cast.acting(self.teacher, timezone.now(), marker))
        pile = self._sit_at_a_pile(by)
        self.arguments = {
            **self._connect_moodle(),
            "page": [page.pk],
            "question": [question.pk],
            "pile": [pile.pk],
            "ticket": [pile.pk, 2],
            None: [],
            "token": [accounts.make_link(Link.Purpose.INVITE, cast.teacher("inviter"), now=cast.NOON)],
            "draft": [draft],
            "kind": ["shaft"],
            "export": [self.group.pk, "csv"],
            "teacher": [self.teacher.pk],
            "built_in": [cast.table().pk],
            "group": [self.group.pk],
            "student": [self.students[0].pk],
            "assignment": [self.homework.pk],
            "work": [self.problem.work_id],
            "released_work": [cast.problem_of(released).work_id],
            "exam_work": [cast.problem_of(exam).work_id],
            "problem": [self.problem.pk],
            "change": [self.homework.changes.first().pk],
            "table": [table.pk],
            "invented": [self._invent().pk],
            "scheme": [table.schemes.first().pk],
        }

    def _invent(self):
        problem = replace(sample_of(Recipe("shaft")), texts={"title": self.marker})
        return store(problem, VariantTable(owner=self.teacher))

    def _write(self, by):
        work, marker = self.problem.work, self.marker
        cast.hand_in_pages(work)
        for page in (work.pages.get(), None):
            reading.add_comment(Comment(work=work, page=page, x=30, y=40, text=marker, by=self.teacher), now=by.now)
        reading.decide(work, "returned", by=by)
        pages.hand_in(work, now=by.now)
        questions.ask(work, marker, task=self.problem.task, now=by.now)
        questions.answer(work.questions.get(), marker, by=self.teacher, now=by.now)
        questions.ask(work, f"{marker}?", task=None, now=by.now)
        return work.pages.get(), work.questions.last()

    def _sit_at_a_pile(self, by):
        named = dict.fromkeys(("title", "department", "discipline", "approver"), self.marker)
        pile = cast.assign(self.group, mode="tickets", from_pile=True, theory=[[1, [self.marker]]], **named)
        drawing.note_exam(pile, drawn={pile.works.get(student=self.students[0]): 2}, marks={}, by=by)
        grading.change_columns(self.group, {}, add=(column := GradeColumn(title=self.marker)), by=by)
        grading.type_marks(self.group, [grading.MarkEntry(self.students[0], column, "absent 80%")], by=by)
        return pile

    def _connect_moodle(self):
        """It gives no class list and has no running courier, so nothing calls it."""
        address, marker, now = "https://moodle.invalid", self.marker, timezone.now()
        token = registration.allow(address, now=cast.NOON)
        platform = Platform.objects.create(address=address, issuer=address, client_id="1")
        course = platform.courses.create(context_id="5", title=marker, label=marker)
        course.teachers.add(self.teacher)
        member = course.members.create(account="1", surname=marker, email=marker, student=self.students[0])
        course.members.create(account="2", surname=marker, number=marker, waits=True)
        activity = course.activities.create(assignment=self.homework, link_id="1", line_item_url=address)
        activity.deliveries.create(member=member, points=4, out_of=5, queued_at=now, next_try=cast.NOON, fault="down")
        message = asdict(Message({}, True, False, "ru", "", "", "", address, None))
        self.teacher.cookies = {BROWSER: "theirs"}
        Launch.objects.create(nonce="n", at=now, browser=accounts.digest_of("theirs"), course=course, message=message)
        return {
            "platform": [platform.pk],
            "course": [course.pk],
            "launch": ["n"],
            "registration": [token],
            "frame": ["f"],
        }

    def url(self, name):
        """Documents come as pages, whose text can be searched."""
        query = "" if name == "sign_in" else "?page=1&code=3407&count=1"
        return reverse(name, args=self.arguments[ROUTES[name][1]]) + query

    def user_of(self, name):
        who = ROUTES[name][0]
        return None if who == ANYONE else self.students[0] if who in (STUDENT, ANY_STUDENT) else self.teacher
