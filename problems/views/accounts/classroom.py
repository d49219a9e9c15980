"""The page on which the owner lets the classroom's network into a site on their own computer."""

import segno
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from problems.models import Teacher
from problems.teaching.refusal import RefusedError
from problems.views.access import for_teachers, require_owner
from problems.views.addresses import is_local
from torsion_site import classroom


@for_teachers
def network(request: HttpRequest, teacher: Teacher) -> HttpResponse:
    require_owner(teacher)
    listening = settings.LISTENING
    may_choose = bool(listening and listening.by_choice)
    if request.method == "POST":
        if not may_choose:
            raise RefusedError(_("Torsion was started with an address of its own, so this page cannot change it."))
        classroom.choose(is_open=request.POST.get("do") == "open")
        return redirect("classroom")
    is_open = bool(listening and listening.is_open)
    addresses = [address for address in listening.addresses() if not is_local(address)] if listening else []
    context = {
        "may_choose": may_choose,
        "is_open": is_open,
        "is_restarting": listening and may_choose and listening.host != classroom.chosen_host(),
        "addresses": [(address, segno.make_qr(address).svg_data_uri(scale=5)) for address in addresses],
    }
    return render(request, "accounts/classroom.html", context)
