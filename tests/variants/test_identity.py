"""A problem's digest names what a key gives away, and stored digests go on matching."""

from dataclasses import replace

import pytest

from problems.models import IssuedProblem, SeenKey, Task, VariantTable
from problems.teaching.actions import assignment_settings, issuing
from problems.variants.definition import built_in
from problems.variants.problem_file import store
from solver.frozen import FrozenVariant
from solver.kinds import KINDS
from tests import cast
from tests.variants.sample import ASSIGNABLE

pytestmark = pytest.mark.django_db
PINNED = {  # of variant 3407: its digest, and the one that format 2 stored if it had the problem
    "stepped-design": ("51f9cfb79b6303bb668b977d8ab94402", "ee83467b40347e35392d24cd69b2bcdb"),
    "section-comparison": ("b278180912642731dceca2fb78ca62ef", "b278180912642731dceca2fb78ca62ef"),
    "allowable-load": ("8416f899762ffa5d055319bfb882b36d", "8416f899762ffa5d055319bfb882b36d"),
    "power-shaft": ("35c15be13ad612588d9bef0561f1bc9f", "35c15be13ad612588d9bef0561f1bc9f"),
    "twist-energy": ("ad7cd7f1120fb45744b8f48347f8bdd2", "c099aa5ea74ed9cdb145ebe54abbf3f1"),
    "fixed-ends": ("93ac30642a3bdc9b17d99d4147204af5", "a947b7f03c854e4d59e67a155f85c6c8"),
    "gearbox-shaft": ("ed8a6a365652355a4c7c993aed60a67b", "8c7e40b73e30d788aa719446c2601042"),
    "unknown-moment": ("7bb7f9ccc2125048cc5b731eb0a69903", "fc04cf3d2c9775f1ff9289223e203c5a"),
    "one-diameter": ("569a89c26fa2475ba2bfe1ccaae2ced0", "4f266fcc6b27a679fdb0dc023d2c2a3e"),
    "balanced-shaft": ("e96f342294126d68f7f80b25ae194d0e", "c5b0f1983b5e21e88086a1940c3781c1"),
    "determinate-bar": ("7c03378b9cf06d88a497d5c1191c8f7d", "15f801c82b4ccc1a0ad3d4157fec8ff0"),
    "bar-between-walls": ("1232b3b5b33acdf85c4d4d54fa934457", "03157aae2cd0412d1793c6e511023967"),
    "two-support-beam": ("4b9085daf516d1c46cfb1043de91a73f", "f4cca46cec4f3a3394a9a33e42b6b027"),
    "cantilever": ("4f5340236b33485f6e0749a1ecd7abfc", "94cde3835cca42a0851503ca75b8d37e"),
    "riveted-joint": ("f1a37ed590401704f081389da0be45a0", "f1a37ed590401704f081389da0be45a0"),
    "plane-stress": ("ba4aaea76815ab37edde849cabd57779", "ba4aaea76815ab37edde849cabd57779"),
    "built-up-section": ("5e524f1877bd4b6f744d39a7935af79a", "5e524f1877bd4b6f744d39a7935af79a"),
    "buckling": ("4b5e6310f95ed9a019447dcb73eaed8f", "4b5e6310f95ed9a019447dcb73eaed8f"),
    "hinged-beam": ("bf1722e563f7fa2e8c64cdccd2c6bee7",),
    "parametric-beam": ("ae024fd311b1356d88db0f29a65a93e0",),
    "continuous-beam": ("a0a3d58c901899fba8087db83f461ff7",),
    "plane-frame": ("524328582d1040ffe4f2cb8dfa311b9e",),
    "indeterminate-frame": ("bd6bf6c80b198a7d661d8dc6652dceee",),
    "determinate-truss": ("551df7bc5e385fd02eaabf784a3d62e7",),
    "bar-on-rods": ("16a2b7a4b5c294dba295c4e35d042963",),
    "rolled-section": ("c6ed97a1113a1041b6ba60be5420285e",),
    "eccentric-compression": ("07ca094502735a1ea24046a204bfdeec",),
    "oblique-bending": ("03e7b6db9934012f1ba3ca09232633c0",),
    "stress-state": ("1071464bd4b5021efaeff56b345a8d88",),
    "column-design": ("074e40e701e85880eba08c2d02502cec",),
    "space-bar": ("94f3026086025d2d4771ab96836662f7",),
    "belt-shaft": ("f8e106ea8cb1f1f5cfc7f61d5e194c8f",),
    "falling-weight": ("462dc9cb6b39aea9915268513e3aa715",),
}


@pytest.mark.parametrize("name", ASSIGNABLE)
def test_a_built_in_problem_keeps_its_digest_and_knows_its_former_one(name):
    frozen = FrozenVariant.of(built_in(name).variant("3407"))
    assert frozen.digest == PINNED[name][0]
    assert set(PINNED[name][1:]) <= set(frozen.former_digests)


def test_a_given_that_is_as_it_would_be_if_left_out_changes_nothing_and_any_other_does():
    def of(**more):
        return FrozenVariant("bar", {"supports": "left", "segments": [{"length": 1.0, **more}]}).digest

    assert of() == of(heating=0.0) == of(q=-0.0) != of(q=1.0)


def copy_with(table, teacher, kind=None, **given):
    schemes = {name: layout | given for name, layout in table.schemes.items()}
    return store(replace(table, kind=KINDS[kind or table.kind.name], schemes=schemes), VariantTable(owner=teacher))


@pytest.mark.parametrize("stored_by_format_2", [False, True])
@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("two-support-beam", {"moments_on": "stretched"}),
        ("determinate-bar", {"drawn": "upright"}),
        ("twist-energy", {"kind": "shaft"}),
    ],
)
def test_a_copy_that_only_looks_different_is_not_issued_in_silence(teacher, name, change, stored_by_format_2):
    group = cast.group(teacher, size=1)
    first = cast.assign(group, kinds=[name])
    assignment_settings.release_keys(first, by=cast.agreeing(teacher, cast.problem_of(first).opened_at))
    if stored_by_format_2:
        for model in (SeenKey, IssuedProblem):
            assert model.objects.update(digest=PINNED[name][1]) == 1
    again = type(first)(owner=teacher, title="Again", allotment="list")
    tasks = [Task(table=copy_with(built_in(name), teacher, **change))]
    preview = cast.preview_of(issuing.create_assignment, again, groups=[group], tasks=tasks, by=cast.acting(teacher))
    assert [(exposure.student, exposure.seen) for exposure in preview.exposures] == [(group.students.get(), True)]
