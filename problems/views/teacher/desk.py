"""Reading written work: the queue, one student's pages beside their key, the defence, and answering a question."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.documents.defence import Defence
from problems.forms.written import AnswerForm, CommentForm, DecisionForm
from problems.models import Comment, Page, Question, Teacher, Work
from problems.teaching.actions import reading
from problems.teaching.refusal import RefusedError
from problems.teaching.reports import queue
from problems.teaching.reports.cells import cell
from problems.teaching.results import result_of
from problems.teaching.work import pages, questions
from problems.views.access import chosen, for_teachers, own_assignment, own_problem, own_work, own_works
from problems.views.confirmation import actor, report
from problems.views.downloads import send_page, send_paper


@for_teachers
def first_in_queue(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    assignment = own_assignment(teacher, pk)
    works = own_works(teacher, assignment)
    if first := queue.waiting(works).first():
        return redirect("desk", first.pk)
    states = list(works.values_list("writing", flat=True))
    counts = [(state, label, states.count(state)) for state, label in Work.Writing.choices if state in states]
    return render(request, "teacher/empty_queue.html", {"assignment": assignment, "counts": counts})


@for_teachers
def desk(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    now, wish, result = timezone.now(), request.POST.get("do"), result_of(own_work(teacher, pk))
    work, its_cell = result.work, cell(result, now=now)
    works = own_works(teacher, work.assignment)
    before, after = queue.neighbours(work, works)
    comment = CommentForm(request.POST if "text" in request.POST else None, work=work)
    decision = DecisionForm(request.POST if wish in reading.DECISIONS else None, work=work, cell=its_cell)
    if decision.is_valid():
        return _decide(request, teacher, work, decision, after)
    if comment.is_valid():
        reading.add_comment(comment.comment(teacher), turns=comment.cleaned_data["turns"], now=now)
    work.comments.filter(pk__in=chosen(request, "remove")).delete()
    for page in work.pages.filter(pk__in=chosen(request, "turn")):
        pages.turn_page(page)
    if request.method == "POST" and not (comment.errors or decision.errors):
        return redirect("desk", pk)
    writing = queue.Writing(work, for_teacher=True)
    context = {
        "work": work,
        "result": result,
        "cell": its_cell,
        "writing": writing,
        "unsent": work.writing in reading.DECISIONS and work.comments.filter(sent=False).count(),
        "stamp": reading.stamp(work),
        "same_files": writing.same_files(works),
        "evidence": [queue.Evidence(outcome) for outcome in result.outcomes],
        "earlier": queue.earlier_comments(teacher, work.assignment),
        "questions": work.questions.select_related("task", "answered_by"),
        "waiting": queue.waiting(works).count(),
        "before": before,
        "after": after,
        "comment": comment,
        "decision": decision,
    }
    return render(request, "teacher/desk.html", context)


def _decide(request: HttpRequest, teacher: Teacher, work: Work, form: DecisionForm, after: Work | None) -> HttpResponse:
    by, state = actor(request, teacher), Work.Writing(request.POST["do"])
    remark = Comment(work=work, text=form.cleaned_data["remark"], by=teacher)
    try:
        act = reading.decide(work, state, seen=request.POST.get("seen"), marks=form.cleaned_data["mark"], by=by)
    except RefusedError as refusal:
        act = None
        messages.warning(request, str(refusal))
    if remark.text:
        remark.sent = act is not None
        reading.add_comment(remark, now=by.now)
    if act is None:
        return redirect("desk", work.pk)
    report(request, act, f"{work.student.name}: {state.label}.")
    work.refresh_from_db()
    if state != Work.Writing.RETURNED and not work.typed_mark and result_of(work).score is None:
        message = _("%(name)s has submitted no answers, and so has no mark until they do, or until you type one.")
        messages.warning(request, message % {"name": work.student.name})
    if state == Work.Writing.DEFENDED:
        return redirect("assignment", work.assignment_id)
    return redirect("desk", after.pk) if after else redirect("queue", work.assignment_id)


@for_teachers
def page(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    return send_page(get_object_or_404(Page, pk=pk, work__in=Work.objects.of(teacher)))


@for_teachers
def defence(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    problem = own_problem(teacher, pk)
    made, work = Defence(problem, request.GET.get("given", "")), problem.work
    if made.variation is None:
        raise RefusedError(_("No single given of this problem can be changed so that it still has a solution."))
    if "print" in request.GET:
        return send_paper(request, made.sheet, f"{_('Defence')}. {work.student.name}")
    context = {
        "work": work,
        "problem": problem,
        "defence": made,
        "siblings": work.problems.filter(replaced=False).order_by("task__number").select_related("task"),
        "decision": DecisionForm(None, work=work, cell=cell(result_of(work), now=timezone.now())),
    }
    return render(request, "teacher/defence.html", context)


@require_POST
@for_teachers
def answer(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    question, form = get_object_or_404(Question, pk=pk, work__in=Work.objects.of(teacher)), AnswerForm(request.POST)
    if not form.is_valid():
        raise RefusedError(form.errors["answer"][0])
    questions.answer(question, form.cleaned_data["answer"], by=teacher, now=timezone.now())
    return redirect(reverse("desk" if "desk" in request.POST else "review", args=[question.work_id]) + "#questions")
