"""The teacher saves a form unchanged, or from an old tab."""

from hypothesis import strategies as st

from problems.models import Group, Work
from tests.cast import MINUTE
from tests.exchange.test_backup import everything
from tests.term.people import words
from tests.term.steps.choices import WHICH, pick, step


class Forms:
    @step(which=WHICH, page=st.sampled_from(["settings", "review", "settings", "review", "student", "group"]))
    def open_a_form_and_save_it_unchanged(self, which, page):
        work = pick(Work.objects, which)
        row, url, field, edit = {
            "settings": (work.assignment, f"/assignments/{work.assignment_id}/settings/", "heading", "Heading"),
            "review": (work, f"/review/{work.pk}/", "extension-reason", "Why"),
            "student": (work.student, f"/students/{work.student_id}/", "email", "a@example.org"),
            "group": (Group.objects.first(), f"/groups/{Group.objects.first().pk}/settings/", "points", 7),
        }[page]
        tab, stored = self.lecturer.open(url), everything()
        if f'name="{field}"' in tab.text:
            saved = self.lecturer.send(tab, {}, field)
            assert everything() == stored, "law 3: a form saved unchanged has changed something"
            assert "Nothing has been changed" in words(saved)
            self.tabs.append((row, tab, field, edit))

    @step(which=WHICH)
    def save_an_old_tab(self, which):
        if not self.tabs:
            return
        row, tab, field, edit = pick(self.tabs, which)
        stored = type(row).objects.filter(pk=row.pk).values()

        def other_fields():
            return [{**values, field: None, "released_at": None} for values in stored.all()]

        self.watcher.time_passes(MINUTE)
        before = other_fields()
        self.watcher.teacher_acts(lambda: self.lecturer.send(tab, {field: edit}), "go ahead")
        assert other_fields() == before, "law 3: an old tab has undone something newer"
