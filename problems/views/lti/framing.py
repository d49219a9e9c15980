"""The few pages that a platform may show in a frame of its own. They need no cookie, and sign nobody in."""

from collections.abc import Mapping
from typing import Any

from csp.decorators import csp_replace
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.clickjacking import xframe_options_exempt

from problems.exchange.lti.calls import origin
from problems.models import Platform


def framed(
    request: HttpRequest, template: str, context: Mapping[str, Any], platform: Platform | None, status: int = 200
) -> HttpResponse:
    """With no platform, any site may frame it, so it must only say what is wrong."""
    site = origin(platform.address) if platform else None

    @xframe_options_exempt
    @csp_replace({"frame-ancestors": [site or "*"], "form-action": [site or "'none'"]})
    def page(request: HttpRequest) -> HttpResponse:
        return render(request, template, context, status=status)

    return page(request)  # type: ignore[return-value]
