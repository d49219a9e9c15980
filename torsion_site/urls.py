"""The root routes."""

from django.urls import include, path
from django.views.i18n import set_language

urlpatterns = [
    path("language/", set_language, name="set_language"),
    path("", include("problems.urls")),
]
handler400 = "problems.views.errors.bad_request"
handler403 = "problems.views.errors.forbidden"
handler404 = "problems.views.errors.not_found"
handler500 = "problems.views.errors.server_error"
