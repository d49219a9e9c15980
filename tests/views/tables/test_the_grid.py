"""Drawing a frame's scheme on the grid, and setting the second term's problems with no formulas."""

import pytest

from problems.documents.shown_variant import ShownVariant
from problems.forms.own_problem.grid_scheme import GridScheme
from problems.forms.own_problem.onto_a_grid import on_a_grid
from problems.notation import text
from problems.variants.definition import Definition, built_in
from problems.variants.varying import variations
from solver import solve
from solver.frozen import FrozenVariant
from tests.solver_tests.kinds.structures import frames
from tests.views.tables.author import Author

TABLE = "Вариант|a, м|h, м|F, кН|q, кН/м|M, кН·м|α, °\n1|4|3|10|6|8|30\n2|5|3|12|6|8|60"


@pytest.fixture
def author(as_teacher):
    return Author(as_teacher).start("frame", "frame").paste(TABLE).press("next").press("clear")


def click(author, tool, points):
    for point in points.split():
        author.press(f"at {point[0]} {point[1]}", tool=tool)
    return author


def portal(author):
    return click(click(click(author, "beam", "00 01 11 10"), "pin", "00"), "roller", "10")


def degree(author):
    return " ".join(author.tree.get_element_by_id("degree").text_content().split())


def saved(author):
    return Definition.load(author.press("next").save())


def test_it_says_at_each_click_how_indeterminate_the_frame_is_or_what_can_move(author):
    click(portal(author), "force", "01")
    assert degree(author) == "It is statically determinate."
    assert degree(click(author, "wall", "00 10")) == "Its degree of static indeterminacy is 3."
    assert degree(click(author, "hinge", "01 11")) == "Its degree of static indeterminacy is 1."
    click(author, "pin", "00 10")
    assert degree(author) == ""
    assert "These nodes can move: B, C" in " ".join(author.faults)


def test_each_click_turns_a_load_and_the_last_takes_it_away(author):
    click(click(portal(author), "couple", "11 11"), "spread", "00 01 00 01 00 01")
    given = saved(click(author, "force", "01 01 01 01")).given(0)
    assert [(node.get("Fx"), node.get("Fy"), node.get("couple")) for node in given["nodes"][1:3]] == [
        (-10e3, None, None),
        (None, None, 8e3),
    ]
    assert [member.get("qx") for member in given["members"]] == [None] * 3


def test_a_load_in_the_middle_of_a_member_parts_it_and_the_eraser_joins_it_again(author):
    click(portal(author).press("add bays 0"), "force", "11")
    names = author.tree.xpath("//button[starts-with(@value, 'choose member')]/text()")
    assert names == ["AB", "BK", "KC", "CD"]
    assert [author.shown(f"bays-{i}") for i in (1, 2)] == ["a/2", "a/2"]
    click(author, "erase", "11")
    assert author.tree.xpath("//button[starts-with(@value, 'choose member')]/text()") == ["AB", "BC", "CD"]


@pytest.mark.parametrize("presses", [["mirror"], ["turn"], ["turn", "mirror", "turn", "turn"]])
def test_a_scheme_with_an_angle_from_the_table_keeps_its_forces_when_it_is_moved(author, presses):
    click(portal(author), "spread", "01 11").press("choose node 1")
    author.edit(("part-force", "F"), ("part-force_angle", "α"), *presses)
    assert author.faults == []
    answers = saved(author).variant("1").answers
    assert answers["N3_start"] == pytest.approx(-(24e3 * 2 + 10e3 * 3**0.5 / 2 * 3) / 4)


@pytest.mark.parametrize("move", ["mirror", "turn"])
def test_any_frame_keeps_its_normal_forces_and_its_largest_moment_when_it_is_moved(db, move):
    for given, answers in frames(25, seed=9):
        scheme = GridScheme(given := on_a_grid(given, built_in("plane-frame")))
        getattr(scheme, move)()
        moved = solve("frame", given | scheme.as_layout())
        names = [name for name in answers if name[0] == "N" or name == "M_max"]
        assert [moved[name] for name in names] == pytest.approx([answers[name] for name in names], abs=1e-3)


def test_a_press_that_no_button_sends_changes_nothing(author):
    before = click(portal(author), "force", "01").tree.xpath("//button[starts-with(@value, 'choose')]/text()")
    for wish in ("at 9 9", "at x", "choose node 40", "add bays 7", "drop storeys 0", "drop bays -1"):
        author.page = author.client.post(author.page.request["PATH_INFO"], {"do": wish}, follow=True)
        assert author.tree.xpath("//button[starts-with(@value, 'choose')]/text()") == before


def test_a_rods_own_area_is_marked_on_the_scheme_whatever_its_symbol(as_teacher, english):
    author = Author(as_teacher).start("rods", "frame").paste("№|a, м|h, м|F, кН|A, см²\n1|2|3|40|10\n2|2|3|50|10")
    author.press("next").edit("choose member 1", ("part-area", "2A"))
    figures = []
    assert ShownVariant(saved(author).variant("1"), draw=lambda canvas, _title: figures.append(canvas) or "").html
    assert "2A\u00a0=\u00a020\u00a0cm²" in [text.plain(label.text) for label in figures[0].labels]


@pytest.mark.parametrize("name", ["indeterminate-frame", "bar-on-rods", "determinate-truss", "parametric-beam"])
def test_the_defence_of_a_structure_changes_a_given_and_so_its_answers(db, name):
    variant = built_in(name).variant("3407")
    changed = [variation.frozen.thaw().answers for variation in variations(FrozenVariant.of(variant), ())]
    assert changed
    assert all(answers != variant.answers for answers in changed)
