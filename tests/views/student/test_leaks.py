"""No answer gets out before its time."""

import re

import pytest
from django.utils import timezone

from problems.documents.fields import fields_of
from problems.documents.pdf import engine
from problems.documents.right_answers import RightAnswer
from problems.documents.shown_variant import statement_of
from problems.models import IssuedProblem, Task
from problems.teaching.actions import assignment_settings
from solver.worksheet.evaluation import Evaluation
from tests import cast
from tests.cast import assign, body, client_of, pdf_pages, problem_of
from tests.variants.sample import THROUGH_THE_SITE


@pytest.fixture
def as_pages(monkeypatch):
    monkeypatch.setattr(engine, "available", lambda: False)


def numbers_in(text):
    return set(re.findall(r"[0-9]+(?:\.[0-9]+)?", re.sub("(?<=[0-9])[\u00a0 ](?=[0-9]{3})", "", text)))


def ones(problem):
    return {field.name: f"{field.sides[0][0]} 1" if field.sides else "1" for field in fields_of(problem.solved)}


def fetched_by(client, problem):
    """All the text of a student's pages, JSON and drawings, but for coordinates, tokens, ids and times."""
    pages = ["/", f"/my/{problem.work_id}/", f"/problem/{problem.pk}/", f"/my/{problem.work_id}/key/"]
    text = " ".join(client.get(page, follow=True).text for page in pages)
    text += client.post(f"/problem/{problem.pk}/draft/").text
    text = re.sub(
        r' (d|x|y|stroke-[a-z]+|viewBox|width|height|href|action|data-open-work|data-store|xmlns)="[^"]*"', "", text
    )
    text = re.sub(
        r'"(axes": \[.*?\]\]\]|names": \{.*?\}|(from|to|positive)": \[.*?\]|(width|height|along)": [0-9.]+)', "", text
    )
    return re.sub(r'(token|form|next|task)" value="[^"]*|[-0-9]{10} [0-9:]{5}', "", text)


@pytest.mark.parametrize("kind", THROUGH_THE_SITE)
def test_nothing_that_a_student_can_fetch_holds_an_answer_before_release(group, teacher, english, kind):
    assignment = assign(group, [kind])
    problem, client = problem_of(assignment), client_of(group.students.earliest("pk"))
    solved = problem.solved
    cast.hand_in(problem, ones(problem))
    computed = [field for field in fields_of(solved) if not field.step.is_discrete]
    answers = {field.name: numbers_in(RightAnswer(field).right) for field in computed}
    givens = (q for q in solved.worksheet.quantities.values() if hasattr(q, "amount"))
    stated = {f"{abs(given.amount) / given.unit.scale:g}" for given in givens}
    # Round numbers are everywhere: in the series of sizes, for one.
    telling = {number for found in answers.values() for number in found if "." in number or int(number) > 130} - stated
    in_full = [f"{abs(solved.solution[f.name]) / scale:.9f}"[:7] for f in computed for scale in (1, f.step.unit.scale)]
    seen = " ".join([fetched_by(client, problem), *pdf_pages(body(client.get(f"/my/{problem.work_id}/sheet/")))])
    assert len(telling) >= 3
    assert not telling & numbers_in(seen)
    assert not [digits for digits in in_full if digits in seen and len(digits.strip("0.")) > 3]
    assignment_settings.release_keys(assignment, by=cast.acting(teacher, timezone.now()))
    assert telling <= numbers_in(client.get(f"/problem/{problem.pk}/").text)


def test_an_exam_shows_no_variant_before_start_and_no_verdict_before_release(group, as_student, as_pages):
    problem = problem_of(assign(group, mode="exam"))
    pages = ["/", f"/my/{problem.work_id}/", f"/problem/{problem.pk}/", f"/my/{problem.work_id}/sheet/"]
    assert not any("3407" in as_student.get(page, follow=True).text for page in pages)
    assert as_student.post(f"/problem/{problem.pk}/draft/").status_code == 409
    as_student.post(f"/my/{problem.work_id}/start/")
    as_student.post(f"/problem/{problem.pk}/", cast.ONE_SLIP)
    assert IssuedProblem.objects.get(pk=problem.pk).attempts.count() == 1
    assert not any(re.search('Correct|Wrong|80\u00a0%|class="verdict', as_student.get(page).text) for page in pages)


@pytest.mark.parametrize("kind", THROUGH_THE_SITE)
def test_a_students_pages_are_the_same_whatever_the_right_numbers_sizes_and_choices_are(
    group, teacher, as_student, as_pages, monkeypatch, kind
):
    assignment = assign(group, [kind])
    problem = problem_of(assignment)
    cast.hand_in(problem, ones(problem))
    solution = problem.solved.solution
    other = {
        step: solution[step.name] % step.options + 1 if step.options else solution[step.name] * 1.37
        for step in solution.worksheet.steps
    }

    compute = Evaluation._compute

    def pages(answers):
        """Every evaluation gives these answers, the diagram editor's own too."""
        with monkeypatch.context() as patch:
            patch.setattr(solution.at, "known", solution.at.known | answers)
            patch.setattr(
                Evaluation, "_compute", lambda at, step: answers[step] if step in answers else compute(at, step)
            )
            statement_of.cache_clear()
            urls = ["/", f"/problem/{problem.pk}/", *(f"/my/{problem.work_id}/{end}" for end in ("", "sheet/", "key/"))]
            texts = [as_student.get(url).text for url in urls] + [as_student.post(f"{urls[1]}draft/").text]
        statement_of.cache_clear()
        limits = re.findall(r'"limit": ([0-9.e-]+)', " ".join(texts))
        assert {f"{float(limit):e}"[:8] for limit in limits} <= {f"{digit}.000000" for digit in "1246"}  # only a scale
        return [re.sub('(token|form)" value="[^"]*|"limit": [0-9.e-]+', "", text) for text in texts]

    assert pages({}) == pages(other)
    assignment_settings.release_keys(assignment, by=cast.acting(teacher, timezone.now()))
    first = problem.solved.fields()[0]
    assert pages({}) != pages({first: other[first] + 1})


def test_the_key_of_one_assignment_waits_while_it_would_solve_another(group, teacher, as_student, as_pages):
    """Release 0.1 could deal a student the same variant twice without asking."""
    homework, exam = assign(group), assign(group, mode="exam")
    IssuedProblem.objects.update(key_allowed=False)
    homework.released_at = timezone.now()  # as by the clock, which asks nobody
    homework.save()
    problem = problem_of(homework)
    assert not {"17.9", "7.13", "48.2"} & numbers_in(fetched_by(as_student, problem))
    assignment_settings.release_keys(exam, by=cast.acting(teacher, timezone.now()))
    assert {"17.9", "7.13", "48.2"} <= numbers_in(fetched_by(as_student, problem))


def test_practice_and_the_calculator_solve_nobodys_open_problem(group, teacher, as_student):
    group.practice = group.calculator = True
    group.save()
    table = cast.listed_table(teacher, 6)
    homework = assign(group, tasks=[Task(table=table)], allotment="distinct")
    dealt, practised = {problem_of(homework, student).variant for student in range(3)}, set()
    for _again in range(25):
        page = as_student.post(f"/practice/{table.pk}/", {"do": "another"}, follow=True)
        practised.add(as_student.session["practice"][-1]["code"])
        assert "Conclusion" not in page.text
    assert practised - {None}
    assert not practised & dealt
    assert as_student.get("/calculator/stepped-design/").status_code == 403
