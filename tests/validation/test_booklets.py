"""Each of fifteen booklets' problems is set on the site's pages, and marked against a solution that is not ours."""

import pytest

from benchmarks.handwriting import plainly
from problems.documents.shown_variant import ShownVariant
from problems.models import Task
from tests import cast
from tests.drawing.test_labels import crowded
from tests.notation.printed import lines_of
from tests.notation.test_substitutions import faults_of
from tests.validation.booklets import BOOKLETS
from tests.views.tables.author import Author


def set_on_the_site(client, number):
    booklet = BOOKLETS[number]
    author = Author(client).start(booklet.sort).paste(booklet.table).press("next").edit(*booklet.edits)
    assert author.faults == []
    return author.press("next").save(asks=booklet.asks.split(), **booklet.last_step)


@pytest.mark.parametrize("number", BOOKLETS)
def test_it_asks_what_its_booklet_asks_and_gives_an_independent_solution_full_marks(as_teacher, group, number):
    homework = cast.assign(group, tasks=[Task(table=set_on_the_site(as_teacher, number))], allotment="booklet")
    issued, expected = cast.problem_of(homework), BOOKLETS[number].solve()
    variant = issued.solved
    assert {step.name: variant.solution[step.name] for step in variant.fields()} == pytest.approx(expected, rel=1e-9)
    cast.hand_in(issued, {step.name: plainly(step, expected[step.name]) for step in variant.fields()})
    assert issued.marks.get().score == 1

    key, statement = ShownVariant(variant, worked=True), ShownVariant(variant).html
    worked = {name for name, _sides in lines_of(key.html)}
    assert {field.name for field in key.fields if not field.step.is_discrete} <= worked
    assert "energy" not in (statement + key.html).lower()
    assert faults_of(variant, "ru", least=3) == []
    assert crowded(variant, "ru") == []
