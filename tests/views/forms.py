"""Sending a page's form as a browser would."""

import lxml.html


def send(client, page, changes, *, having=None):
    """Sends the form that has the first of the changed fields, with all else as the page had it."""
    page = client.get(page) if isinstance(page, str) else page
    wanted = having or next(iter(changes))
    (form,) = lxml.html.fromstring(page.text).xpath("//form[.//*[@name=$name]]", name=wanted)[:1]
    values = {}
    for name, value in form.form_values():
        values.setdefault(name, []).append(value.removeprefix("\n"))
    query = page.request.get("QUERY_STRING")
    url = (form.get("action") or "").partition("#")[0] or page.request["PATH_INFO"] + (f"?{query}" if query else "")
    return client.post(url, values | changes, follow=True)


def asks(page):
    """Whether it is a preview."""
    return 'name="confirmed"' in page.text


def go_ahead(client, page, *, keep=()):
    return send(client, page, {"keep": [student.pk for student in keep]}, having="confirmed")


def faults(page):
    found = lxml.html.fromstring(page.text).xpath("//*[contains(@class, 'fault') or contains(@class, 'error')]")
    return [text for element in found if element.get("hidden") is None and (text := element.text_content().strip())]
