"""A teacher's own account, colleagues' links, and what the installation's owner may do besides."""

import tempfile
from pathlib import Path

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.forms import PasswordChangeForm
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.exchange.backups.daily import daily_backups
from problems.exchange.backups.saving import backup_folder, write_backup
from problems.forms.people import TeacherForm
from problems.models import Group, Link, Teacher
from problems.teaching.accounts import make_link
from problems.views.access import for_teachers, own_group, require_owner
from problems.views.addresses import address_of, is_local


@for_teachers
def account(request: HttpRequest, teacher: Teacher) -> HttpResponse:
    sent = request.POST.get("do")
    details = TeacherForm(request.POST if sent == "details" else None, instance=teacher)
    password = PasswordChangeForm(teacher, request.POST if sent == "password" else None)
    password.fields["old_password"].widget.attrs.pop("autofocus")
    for form in (details, password):
        if form.is_valid():
            update_session_auth_hash(request, form.save())
            messages.success(request, _("Saved."))
            return redirect("account")
    others = Teacher.objects.exclude(pk=teacher.pk).order_by("username") if teacher.is_superuser else []
    context = {"details": details, "password": password, "others": others, "on_own_computer": not settings.SITE_URL}
    backups = {"backup_folder": backup_folder(), "last_backup": max(daily_backups().values(), default=None)}
    return render(request, "accounts/account.html", context | backups)


@require_POST
@for_teachers
def invite(request: HttpRequest, teacher: Teacher, pk: int | None = None) -> HttpResponse:
    return _show_link(request, Link.Purpose.INVITE, teacher, None if pk is None else own_group(teacher, pk))


@require_POST
@for_teachers
def reset_password(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    require_owner(teacher)
    return _show_link(request, Link.Purpose.RESET, get_object_or_404(Teacher, pk=pk))


@require_POST
@for_teachers
def backup(request: HttpRequest, teacher: Teacher) -> FileResponse:
    require_owner(teacher)
    file = tempfile.TemporaryFile()  # noqa: SIM115 - the response closes it
    write_backup(file, on_disk_of=Path(tempfile.gettempdir()))
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=f"torsion-{timezone.now():%Y-%m-%d}.zip")


def _show_link(
    request: HttpRequest, purpose: Link.Purpose, teacher: Teacher, group: Group | None = None
) -> HttpResponse:
    address = address_of(request, reverse("link", args=[make_link(purpose, teacher, group=group, now=timezone.now())]))
    context = {
        "address": address,
        "is_local": is_local(address),
        "purpose": purpose,
        "teacher": teacher,
        "group": group,
    }
    return render(request, "accounts/new_link.html", context)
