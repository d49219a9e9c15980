"""A whole problem as one file."""

import base64
import io
import json
import tomllib
from dataclasses import replace

import pytest
import tomli_w
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from problems.documents.audit_report import AuditReport
from problems.documents.booklet import Booklet
from problems.exchange.files.images import read_picture
from problems.exchange.tables.problem_file import MOST_BYTES, read_problem_file, write_problem_file
from problems.exchange.tables.typed_table import TypedTable
from problems.models import SizeSeries, Steel
from problems.teaching.actions import own_tables
from problems.teaching.refusal import RefusedError
from problems.variants.built_in_data import DATA
from problems.variants.catalogue import catalogue_of
from problems.variants.definition import Definition, built_in
from solver.frozen import FrozenVariant
from tests import cast
from tests.cast import body, pdf_pages
from tests.effort import a_third_or_all
from tests.variants.sample import ASSIGNABLE
from tests.views.tables.author import Author


def picture(size=(300, 120), form="PNG", mode="RGB", **options):
    Image.new(mode, size, "red" if mode == "RGB" else 0).save(file := io.BytesIO(), form, **options)
    return file.getvalue()


def pixels(address):
    return Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2])))


def written(name="unknown-moment"):
    return tomllib.loads(write_problem_file(built_in(name)).decode())


def read(data):
    return read_problem_file(data if isinstance(data, bytes) else tomli_w.dumps(data).encode(), catalogue_of(None))


@pytest.mark.parametrize("name", a_third_or_all(ASSIGNABLE))
def test_a_built_in_problem_is_such_a_file_and_survives_a_round_trip(db, name):
    definition, (path,) = built_in(name), (DATA.parent / "kinds").glob(f"*/{name}.toml")
    for again in (read(path.read_bytes()), read(write_problem_file(definition))):
        assert again.texts == definition.texts
        assert again.pictures.keys() == definition.pictures.keys()
        alike = replace(again, pictures=definition.pictures)  # one that is read in is drawn anew
        assert all(
            FrozenVariant.of(alike.variant(f"123{n}")) == FrozenVariant.of(definition.variant(f"123{n}"))
            for n in range(10)
        )


def test_a_colleague_gets_the_same_problem_with_its_picture_steel_and_series(teacher, as_teacher):
    own_tables.save_steel(Steel(grade="20", tau_y=100, sigma_y=170), teacher=teacher)
    own_tables.save_series(SizeSeries(name="Склад", millimetres=[30, 57.5, 200]), teacher=teacher)
    row = own_tables.copy_table(cast.table(), teacher=teacher)
    author = Author(as_teacher, f"/schemes/{row.schemes.get(name='14.2').pk}/").put("given-sizes", "Склад")
    author.press("apply", picture=SimpleUploadedFile("a.png", picture())).press("next").save(
        statement="Сталь {material}."
    )

    colleague = cast.client_of(cast.teacher("colleague"))
    file = SimpleUploadedFile("a.toml", body(as_teacher.get(f"/tables/{row.pk}/export/")))
    theirs = Definition.load(Author(colleague).send({"file": file}).save()).variant("3407")
    assert (theirs.answers["tau_allow"], theirs.answers["d"]) == (50e6, 0.0575)
    assert theirs.posing == Definition.load(cast.fresh(row)).variant("3407").posing
    assert theirs.posing.picture


def test_the_commands_take_a_file(db, tmp_path):
    data = written() | {"title": "Наша задача", "pictures": {"3": read_picture(picture())}}
    (path := tmp_path / "ours.toml").write_bytes(tomli_w.dumps(data).encode())

    def run(*arguments):
        call_command(arguments[0], str(path), *arguments[1:], stdout=(out := io.StringIO()), stderr=io.StringIO())
        return out.getvalue()

    assert (
        json.loads(run("solve", "--variant", "3407", "--json"))["answers"]
        == built_in("unknown-moment").variant("3407").answers
    )
    assert json.loads(run("audit", "--json"))["variants"] == 10_000
    for command in ("keys", "sheets"):
        run(command, "--variant", "3407", "-o", str(tmp_path / "out.pdf"))
        pdf = (tmp_path / "out.pdf").read_bytes()
        assert "Наша задача" in pdf_pages(pdf)[0]
        assert b"/Image" in pdf


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: data | {"version": 2}, "later release"),
        (lambda data: data | {"kind": "truss"}, "kind: This release of Torsion has no such kind"),
        (lambda data: data | {"colour": "red"}, "colour: The format has no such field"),
        (lambda data: data | {"digits": 3}, r"columns\[8\].digit"),
        (lambda data: data | {"schemes": {"1": {}}}, "names a scheme that the file lacks"),
        (lambda data: data | {"conventions": {"statement": "{M9}"}}, "names a column that is not in the table"),
        (
            lambda data: data | {"pictures": {"1": "data:image/svg+xml;base64,PHN2Zy8+"}},
            "Scheme 1. This is not a picture",
        ),
        (lambda data: data | {"pictures": {"1": "file:///etc/passwd"}}, "Scheme 1. This is not a picture"),
        (lambda data: tomli_w.dumps(data).encode()[:900], "damaged, or was cut short"),
        (lambda _data: "Вариант\tM, Н·м\n1\t2".encode(), "not the file of a Torsion problem"),
        (lambda _data: b" " * (MOST_BYTES + 1), "larger than 16 MB"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(db, english, spoil, message):
    with pytest.raises(RefusedError, match=message):
        read(spoil(written()))


def places(part):
    keys = part if isinstance(part, dict) else range(min(len(part), 3)) if isinstance(part, list) else ()
    for key in keys:
        yield part, key
        yield from places(part[key])


@settings(max_examples=150)
@given(
    st.integers(0, 999),
    st.sampled_from([0, -1, 1e300, float("nan"), "", "=zz", "x" * 300, True, [], [[1]], {}, {"a": 1}]),
)
def test_any_spoilt_part_gives_a_message_or_a_problem_that_can_be_shown(db, which, value):
    data = written()
    data["conventions"]["rule"] = {"by": "digits", "places": [-4, -3, -2, -1]}
    every = list(places(data))
    part, key = every[which % len(every)]
    part[key] = value
    try:
        table = read(data)
    except RefusedError:
        return
    assert TypedTable.of(table).strips
    assert len(Booklet(table).schemes) == len(AuditReport(table, 20).samples)


def test_a_picture_is_made_anew_upright_small_and_with_nothing_but_its_pixels():
    exif = Image.Exif()
    exif[0x0112], exif[0x010F] = 6, "a camera's maker"
    made = pixels(read_picture(picture((4000, 2000), "JPEG", exif=exif) + b"<script>"))
    assert (made.size, dict(made.getexif())) == ((800, 1600), {})
    assert pixels(read_picture(picture(mode="RGBA"))).getpixel((0, 0)) == (255, 255, 255)


def test_a_picture_of_too_many_pixels_is_refused(english):
    with pytest.raises(RefusedError, match="more than 40 million pixels"):
        read_picture(picture((9000, 9000), mode="1"))


def test_the_manuals_example_is_a_problem(db):
    example = (DATA.parents[1] / "docs" / "problem-file.md").read_text(encoding="utf-8").split("```")[1]
    # 900 N·m on both segments, and ∛(16·900/(π·60e6)) = 42.4 mm.
    assert read(example.removeprefix("toml").encode()).variant("3").answers["d"] == 0.045
