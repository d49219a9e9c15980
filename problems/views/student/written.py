"""A student's written solution, and their questions about a mark."""

from django.contrib import messages
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from problems.exchange.files.limits import WRITTEN_WORK_BYTES
from problems.exchange.files.scanning import read_pages
from problems.forms.written import QuestionForm
from problems.models import Page, Student, Work
from problems.teaching.refusal import RefusedError
from problems.teaching.work import pages, questions
from problems.views.access import chosen, for_students
from problems.views.downloads import send_page
from torsion_site.reception import ROOM


@require_POST
@for_students
def written(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    work, now = get_object_or_404(student.works.all(), pk=pk), timezone.now()

    def pressed(button: str) -> list[Page]:
        return list(pages.current_pages(work).filter(pk__in=chosen(request, button)))

    try:
        pages.require_open(work, now=now)
        added = [_add(request, work, file) for file in request.FILES.getlist("files")]
        if not all(added):
            return redirect("work", pk)
        for page in pressed("remove"):
            pages.remove_page(page, now=now)
        for page in pressed("turn"):
            pages.turn_page(page)
        for page, places in [*((page, -1) for page in pressed("earlier")), *((page, 1) for page in pressed("later"))]:
            pages.move_page(page, by=places, now=now)
        if request.POST.get("do") == "hand-in":
            pages.hand_in(work, now=now)
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return redirect("work", pk)
    moved = [*pressed("turn"), *pressed("earlier"), *pressed("later")]
    return _back(work, f"page{moved[0].pk}" if moved else "written")


@require_POST
@for_students
def upload(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    """Takes one file from the page's own script, which first sends its size alone, and asks again while it gets 429."""
    work = get_object_or_404(student.works.all(), pk=pk)
    try:
        pages.require_open(work, now=timezone.now())
        if sizes := chosen(request, "size"):
            if (room := request.META.get(ROOM)) and not room.promise(student.pk, min(*sizes, WRITTEN_WORK_BYTES)):
                return JsonResponse({"busy": True}, status=429, headers={"Retry-After": "2"})
            return JsonResponse({"ready": True})
        jpegs = [jpeg for file in request.FILES.getlist("files")[:1] for jpeg in read_pages(file)]
        old = next(iter(chosen(request, "instead_of")), None)
        return JsonResponse({"added": pages.add_pages(work, jpegs, instead_of=old, now=timezone.now())})
    except RefusedError as refusal:
        return JsonResponse({"error": str(refusal)}, status=400)


@for_students
def page(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    return send_page(get_object_or_404(Page, pk=pk, work__student=student))


@require_POST
@for_students
def ask(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    work, form = get_object_or_404(student.works.all(), pk=pk), QuestionForm(request.POST)
    if not form.is_valid():
        raise RefusedError(form.errors["question"][0])
    task = work.assignment.tasks.filter(pk__in=chosen(request, "task")).first()
    questions.ask(work, form.cleaned_data["question"], task=task, now=timezone.now())
    return _back(work, "questions")


def _add(request: HttpRequest, work: Work, file: UploadedFile) -> bool:
    """A file that cannot be read is named, and costs no other file its place."""
    try:
        pages.add_pages(work, read_pages(file), now=timezone.now())
    except RefusedError as refusal:
        messages.error(request, f"{file.name}: {refusal}")
        return False
    return True


def _back(work: Work, part: str) -> HttpResponse:
    return redirect(f"{reverse('work', args=[work.pk])}#{part}")
