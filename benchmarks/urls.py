from django.http import HttpResponse
from django.urls import include, path

from problems.models import Steel


def bare(request):
    Steel.objects.create(grade=request.POST["T1"], tau_y=1, owner_id=1)
    return HttpResponse(status=302)


urlpatterns = [path("", include("torsion_site.urls")), path("bare/", bare)]
