"""Wishes, seeds, files, and more schemes like a teacher's own."""

import io
import json
import re
from dataclasses import replace

import pytest
from django.core.management import CommandError, call_command

from problems.exchange.tables.problem_file import read_problem_file, write_problem_file
from problems.invention.problem import blank_problem, for_practice, invent, invent_like, thrown_out, with_more
from problems.invention.shapes import shape_of
from problems.invention.sorts import SORTS
from problems.teaching.refusal import RefusedError
from problems.variants.audit import audit
from problems.variants.definition import built_in
from problems.variants.recipe import Recipe
from problems.wording.words import words_of
from solver.reading.catalogue import Catalogue
from tests.effort import a_third_or_all
from tests.invention.plain_shapes import images

pytestmark = pytest.mark.usefixtures("english")


def parts_of(given):
    return [*given.get("segments", ()), *given.get("members", ()), *given.get("nodes", ()), *given.get("parts", ())]


def has_a_free_end(given):
    if "supports" in given:
        return None in (given["supports"][0], given["supports"][-1])
    ends = [name for member in given["members"] for name in (member["start"], member["end"])]
    return any(ends.count(node["name"]) == 1 and "support" not in node for node in given["nodes"])


def has_a_slanting_rod(given):
    column = {node["name"]: node["column"] for node in given["nodes"]}
    return any(column[m["start"]] != column[m["end"]] for m in given["members"] if m["type"] == "rod")


def any_part(*names):
    return lambda given: any(part.get(name) for part in parts_of(given) for name in names)


HAS = {
    "overhang": has_a_free_end,
    "wall": lambda given: "wall" in (*given.get("supports", ()), *(part.get("support") for part in parts_of(given))),
    "hinge": lambda given: bool(given.get("hinges")) or any_part("hinge")(given),
    "distributed-load": any_part("q", "m", "qy"),
    "triangular-load": lambda given: any(name.endswith("_end") for part in parts_of(given) for name in part),
    "tube": any_part("c"),
    "gap": lambda given: "gap" in given,
    "heating": any_part("heating"),
    "misfit": any_part("misfit"),
    "inclined-rod": has_a_slanting_rod,
    "rolled-shape": any_part("profile"),
    "hole": any_part("hole"),
    "round-part": any_part("d", "r"),
}


def variants_of(problem):
    return [problem.variant(code) for code in problem.row_labels]


def run(*arguments):
    call_command(*map(str, arguments), "--lang", "en", stdout=(out := io.StringIO()))
    return out.getvalue()


@pytest.mark.parametrize(
    ("sort", "feature"), a_third_or_all([(name, one) for name, sort in SORTS.items() for one in sort.features])
)
def test_what_must_appear_is_in_every_scheme_and_what_must_not_is_in_none(sort, feature):
    level = 3 if sort in ("bar", "rods") else 1
    for wish, expected in (("must", True), ("must_not", False)):
        problem = invent(Recipe(sort, level, seed=3, **{wish: (feature,)}), 6)
        assert [HAS[feature](variant.given) for variant in variants_of(problem)] == [expected] * 6


@pytest.mark.parametrize(("sort", "degree"), [("beam", 0), ("beam", 2), ("frame", 2), ("frame", 3), ("rods", 2)])
def test_the_degree_of_indeterminacy_is_as_wished(sort, degree):
    problem = invent(Recipe(sort, 3, seed=3, degree=degree), 4)
    assert [variant.answers["degree"] for variant in variants_of(problem)] == [degree] * 4


@pytest.mark.parametrize("sort", SORTS)
def test_each_level_asks_only_what_its_kind_has(sort):
    for level in (1, 2, 3):
        assert set(blank_problem(Recipe(sort, level)).asks) <= words_of(SORTS[sort].kind).topics.keys()


def test_the_same_seed_gives_the_same_file_which_the_commands_take(db, tmp_path):
    for name, seed in (("a", 7), ("b", 7), ("c", 8)):
        run("invent", "beam", "--count", 4, "--level", 2, "--seed", seed, "-o", tmp_path / name)
    a, b, c = ((tmp_path / name).read_bytes() for name in "abc")
    assert a == b != c
    solved = [json.loads(line) for line in run("solve", tmp_path / "a", "--all", "--json").splitlines()]
    assert [line["variant"] for line in solved] == ["1", "2", "3", "4"]
    assert json.loads(run("audit", tmp_path / "a", "--json"))["unsolvable"] == 0


def test_too_few_schemes_are_counted_and_the_wish_to_drop_is_named(db, tmp_path):
    wishes = "rods", "--level", 2, "--without", "distributed-load", "inclined-rod", "--seed", 1, "-o", tmp_path / "a"
    with pytest.raises(CommandError, match=r"found: \d+ of 100.* drop this wish: “A.*: in no scheme”") as refusal:
        run("invent", *wishes, "--count", 100)
    assert not (tmp_path / "a").exists()
    found = int(re.search(r"\d+", str(refusal.value))[0])
    run("invent", *wishes, "--count", found)
    assert read_problem_file((tmp_path / "a").read_bytes(), Catalogue()).size == found > 10


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("shaft", "--with", "hinge"), "tube, distributed-load"),
        (("beam", "--with", "hinge", "--without", "hinge"), "after --with or after --without"),
        (("shaft", "--degree", 2), "--degree can be: 0, 1"),
        (("shaft", "--count", 0), "--count must be from 1 to 1000"),
        (("rods", "--with", "heating"), "found: 0 of 30. To have more, drop this wish: “A heated member"),
    ],
)
def test_a_wish_that_cannot_be_met_is_refused_with_its_cause(db, tmp_path, arguments, cause):
    with pytest.raises(CommandError, match=cause):
        run("invent", *arguments, "-o", tmp_path / "a")


def test_a_colleague_who_imports_the_file_can_add_schemes_that_it_does_not_have():
    problem = invent(Recipe("section", 2, seed=1), 5)
    longer = with_more(read_problem_file(write_problem_file(problem), Catalogue()), 5)
    variants = variants_of(longer)
    assert [variant.given for variant in variants[:5]] == [variant.given for variant in variants_of(problem)]
    assert len({shape_of(variant.kind, variant.givens).whole for variant in variants}) == 10


@pytest.mark.parametrize("spoilt", ['sort = "frame"', 'sort = "castle"', 'sort = "shaft"\nmust = ["hinge"]'])
def test_a_file_whose_recipe_does_not_fit_its_kind_is_refused(spoilt):
    written = write_problem_file(invent(Recipe("shaft", seed=1), 2)).decode().replace("must = []\n", "")
    with pytest.raises(RefusedError, match=r"conventions\.invented"):
        read_problem_file(written.replace('sort = "shaft"', spoilt).encode(), Catalogue())


def test_new_schemes_keep_to_a_teachers_constants_and_units():
    problem = invent(Recipe("bar", seed=1), 3)
    theirs = {
        "E": replace(problem.named["E"], values=[210]),
        "F1": replace(problem.named["F1"], unit="N", values=[40_000, 55_000, 70_000]),
    }
    longer = with_more(replace(problem, columns=[theirs.get(c.name, c) for c in problem.columns]), 4)
    assert [variant.given["E"] for variant in variants_of(longer)] == [210e9] * 7
    assert set(longer.named["F1"].values) == {40_000, 55_000, 70_000}


def test_a_scheme_that_is_redrawn_or_thrown_out_leaves_the_others_as_they_were():
    problem = invent(Recipe("frame", seed=1), 4)
    before = [variant.given for variant in variants_of(problem)]
    redrawn = [variant.given for variant in variants_of(thrown_out(problem, 1, redrawn=True))]
    assert [given in before for given in redrawn] == [True, False, True, True]
    shorter = thrown_out(problem, 1)
    assert [variant.given for variant in variants_of(shorter)] == [before[0], *before[2:]]
    assert [variant.given for variant in variants_of(with_more(shorter, 2))][:3] == [before[0], *before[2:]]


def test_no_shape_that_was_thrown_out_or_practised_is_ever_issued():
    """The wishes leave so few shapes that all of them are taken."""
    problem = invent(Recipe("rods", 2, seed=1, must_not=("distributed-load", "inclined-rod")), 3)
    kept_out = images(problem.variant("1")).union(*(images(for_practice(problem)) for _turn in range(3)))
    everything = with_more(thrown_out(problem, 0), 200)
    assert 10 < everything.size < 200
    assert not any(images(variant) & kept_out for variant in variants_of(everything))


@pytest.mark.parametrize(
    "name", ["two-support-beam", "bar-between-walls", "fixed-ends", "indeterminate-frame", "rolled-section"]
)
def test_more_like_a_teachers_own_keep_their_questions_and_numbers_and_repeat_none(db, name):
    source = built_in(name)
    problem = with_more(invent_like(source, 8, seed=1), 2)
    assert (problem.size, problem.asks, len(audit(problem).unsolvable)) == (10, source.asks, 0)
    for column in (column for column in problem.columns if column.name != "scheme"):
        assert set(column.values) <= set(source.named[column.name].values)
    theirs = [source.sample(scheme) for scheme in source.schemes_in_use]
    assert {str(variant.given.get("supports")) for variant in variants_of(problem)} <= {
        str(variant.given.get("supports")) for variant in theirs
    }
    layouts = [json.dumps(layout, sort_keys=True) for layout in (*source.schemes.values(), *problem.schemes.values())]
    assert len(set(layouts)) == len(source.schemes) + 10
