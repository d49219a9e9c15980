"""Every route. docs/routes.md says who may use each."""

from django.urls import include, path

from problems.views import calculator, errors
from problems.views.accounts import account, sign_in
from problems.views.student import practice, problem, work
from problems.views.tables import authoring, browsing, editing, schemes
from problems.views.teacher import (
    assignments,
    gradebook,
    groups,
    history,
    late_answers,
    paper_marking,
    printing,
    results,
    review,
    roster_import,
)

SHEET, KEY = {"what": "sheet"}, {"what": "key"}

_group = [
    path("", groups.group, name="group"),
    path("settings/", groups.group_settings, name="group_settings"),
    path("delete/", groups.delete_group, name="delete_group"),
    path("import/", roster_import.import_roster, name="import_roster"),
    path("slips/", groups.group_cards, name="group_cards"),
    path("invite/", account.invite, name="share_group"),
    path("history/", history.of_group, name="group_history"),
    path("gradebook/", gradebook.page, name="gradebook"),
    path("gradebook/<slug:form>/", gradebook.export, name="export_gradebook"),
]
_assignment = [
    path("", results.assignment, name="assignment"),
    path("errors/", results.errors, name="class_errors"),
    path("copying/", results.copying, name="copying"),
    path("history/", history.of_assignment, name="history"),
    path("settings/", assignments.settings, name="assignment_settings"),
    path("regrade/", assignments.regrade, name="regrade"),
    path("release/", assignments.release, name="release"),
    path("variants/", assignments.variants, name="variants"),
    path("late/", late_answers.page, name="late_answers"),
    path("issue/", assignments.issue_to_student, name="issue_to_student"),
    path("take-back/", assignments.take_back, name="take_back_from_group"),
    path("copy/", assignments.new, name="copy_assignment"),
    path("delete/", assignments.delete, name="delete_assignment"),
    path("sheets/", printing.papers, SHEET, name="sheets"),
    path("keys/", printing.papers, KEY, name="keys"),
    path("answers/", printing.answers, name="answers"),
    path("moodle/", printing.moodle, name="assignment_moodle"),
    path("paper/", paper_marking.choose, name="choose_paper"),
]
_table = [
    path("", browsing.table, name="table"),
    path("variant/", browsing.variant, name="variant"),
    path("audit/", browsing.audit, name="audit"),
    path("booklet/", browsing.booklet, name="booklet"),
    path("xlsx/", browsing.download, name="download_table"),
    path("export/", browsing.export, name="export_table"),
    path("moodle/", browsing.moodle, name="table_moodle"),
    path("paper/", paper_marking.of_code, name="mark_code"),
    path("copy/", editing.copy, name="copy_table"),
    path("edit/", editing.edit, name="edit_table"),
    path("upload/", editing.upload, name="upload_table"),
    path("delete/", editing.delete, name="delete_table"),
]

urlpatterns = [
    path("", sign_in.home, name="home"),
    path("health/", errors.health, name="health"),
    path("sign-in/", sign_in.sign_in, name="sign_in"),
    path("sign-out/", sign_in.sign_out, name="sign_out"),
    path("login/", sign_in.login, name="login"),
    path("link/<slug:token>/", sign_in.link, name="link"),
    path("calculator/", calculator.calculator, name="any_calculator"),
    path("calculator/<slug:kind>/", calculator.calculator, name="calculator"),
    # Students
    path("my/<int:pk>/", work.work, name="work"),
    path("my/<int:pk>/start/", work.start, name="start"),
    path("my/<int:pk>/sheet/", work.paper, SHEET, name="my_sheet"),
    path("my/<int:pk>/key/", work.paper, KEY, name="my_key"),
    path("problem/<int:pk>/", problem.problem, name="problem"),
    path("problem/<int:pk>/draft/", problem.draft, name="draft"),
    path("practice/", practice.choose, name="practice"),
    path("practice/<int:pk>/", practice.practise, name="practise"),
    # Teachers
    path("account/", account.account, name="account"),
    path("account/invite/", account.invite, name="invite"),
    path("account/backup/", account.backup, name="backup"),
    path("teachers/<int:pk>/reset/", account.reset_password, name="reset_password"),
    path("groups/new/", roster_import.import_roster, name="new_group"),
    path("groups/sample/", groups.sample, name="sample_group"),
    path("groups/<int:pk>/", include(_group)),
    path("students/<int:pk>/", groups.student, name="student"),
    path("students/<int:pk>/new-code/", groups.new_code, name="new_code"),
    path("students/<int:pk>/delete/", groups.delete_student, name="delete_student"),
    path("students/<int:pk>/slip/", groups.student_card, name="student_card"),
    path("assignments/new/", assignments.new, name="new_assignment"),
    path("assignments/<int:pk>/", include(_assignment)),
    path("review/<int:pk>/", review.review, name="review"),
    path("review/<int:pk>/time/", review.more_time, name="more_time"),
    path("review/<int:pk>/sitting/", review.sitting, name="sitting"),
    path("review/<int:pk>/attendance/", review.attendance, name="attendance"),
    path("review/<int:pk>/take-back/", review.take_back, name="take_back"),
    path("review/<int:pk>/sheet/", printing.paper, SHEET, name="sheet"),
    path("review/<int:pk>/key/", printing.paper, KEY, name="key"),
    path("review/<int:pk>/answers/", printing.own_answers, name="own_answers"),
    path("issued/<int:pk>/mark/", review.mark_by_hand, name="mark_by_hand"),
    path("issued/<int:pk>/reissue/", review.reissue, name="reissue"),
    path("issued/<int:pk>/bring-back/", review.bring_back, name="bring_back"),
    path("issued/<int:pk>/accept/", late_answers.accept_one, name="accept"),
    path("issued/<int:pk>/paper/", paper_marking.of_student, name="mark_paper"),
    path("changes/<int:pk>/undo/", history.undo, name="undo"),
    path("tables/", browsing.tables, name="tables"),
    path("tables/new/", authoring.start, name="new_table"),
    path("tables/new/<slug:token>/table/", authoring.table, name="draft_table"),
    path("tables/new/<slug:token>/schemes/", schemes.schemes, name="draft_schemes"),
    path("tables/new/<slug:token>/finish/", authoring.finish, name="draft_finish"),
    path("tables/<int:pk>/", include(_table)),
    path("schemes/<int:pk>/", editing.scheme, name="scheme"),
    path("steels/", editing.steels, name="steels"),
]
