"""The tables of rolled shapes. Anyone may read them, since they are the standards' and tell nothing of any problem."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from problems.documents.rolled_tables import rolled_tables
from problems.views.access import student_of, teacher_of, to_sign_in
from problems.views.downloads import send_document


def page(request: HttpRequest) -> HttpResponse:
    return render(request, "rolled_shapes.html", {"tables": rolled_tables(), "student": student_of(request)})


def to_print(request: HttpRequest) -> HttpResponse:
    """A PDF takes seconds to make, so it is only for those who have signed in."""
    if not (teacher_of(request) or student_of(request)):
        return to_sign_in(request, "sign_in")
    context = {"tables": rolled_tables()}
    return send_document(request, "documents/rolled_shapes.html", context, _("Tables of rolled shapes"))
