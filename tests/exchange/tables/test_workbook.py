"""Variant tables in files."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.documents.audit_report import AuditReport
from problems.documents.booklet import Booklet
from problems.exchange.tables.gathering import gather
from problems.exchange.tables.reading import Reading
from problems.exchange.tables.workbook import find_schemes, write_table_file
from problems.teaching.refusal import RefusedError
from problems.variants.columns import Column
from problems.variants.definition import built_in
from solver import GivenError
from tests.exchange.files.saving import WAYS
from tests.variants.sample import THROUGH_THE_SITE

BOOKLET = [
    ["Таблица 5"],
    ["Строка", "M, кН*м", "М1/М", "l (см)", "Марка стали", "Схема"],
    ["Цифра шифра", "", "первая", "", "2", "2"],
    *([str(i % 10), "0,5" * (i == 1), f"-{i % 10},5", str(20 + i % 10), "40X", "14,1"] for i in range(1, 11)),
]
COLUMNS = [
    Column("M", [0.5], None, "kN·m"),
    Column("M1", [-i - 0.5 for i in range(10)], 1, "M"),
    Column("l", [20 + i for i in range(10)], 1, "cm"),
    Column("material", ["40Х"] * 10, 2),
    Column("scheme", ["14.1"] * 10, 2),
]


def read_table_file(data, like):
    found, schemes = gather(data), find_schemes(data, like.kind) or like.schemes
    return Reading(found.joined(found.chosen), replace(like, schemes=schemes)).definition()


@pytest.fixture
def like(db):
    return built_in("stepped-design")


def with_cell(row, column, cell):
    rows = [list(row) for row in BOOKLET]
    rows[row][column] = cell
    return WAYS["Excel's UTF-8"](rows)


@pytest.mark.parametrize("kind", THROUGH_THE_SITE)
@pytest.mark.parametrize("language", ["ru", "en"])
def test_a_round_trip_changes_nothing(db, kind, language, request):
    if language == "en":
        request.getfixturevalue("english")
    definition = built_in(kind)
    read = read_table_file(write_table_file(definition), replace(definition, columns=[], schemes={}))
    assert (read.digits, read.columns, list(read.schemes)) == (
        definition.digits,
        definition.columns,
        list(definition.schemes),
    )
    for code in (f"123{last}" for last in range(10)):
        assert read.variant(code).answers == definition.variant(code).answers


@pytest.mark.parametrize("way", [way for way in WAYS if way != "old Mac"])
def test_a_booklets_table_reads_the_same_however_it_was_saved(like, way):
    read = read_table_file(WAYS[way](BOOKLET), like)
    assert (read.digits, read.columns) == (2, COLUMNS)


def test_an_old_macs_code_page_is_told_from_a_sentence_and_is_refused_in_sight_with_less(like):
    sentence = ["Для стального вала построить эпюру крутящих моментов, а затем определить его диаметр. " * 3]
    assert read_table_file(WAYS["old Mac"]([sentence, *BOOKLET]), like).columns == COLUMNS
    with pytest.raises(RefusedError, match="кЌ"):
        read_table_file(WAYS["old Mac"](BOOKLET), like)


def test_the_rows_numbers_may_stand_in_any_column(like):
    assert read_table_file(WAYS["Windows"]([[*row[1:], row[0]] for row in BOOKLET[1:]]), like).columns == COLUMNS


def test_a_plain_list_with_a_true_minus_and_greek_headings_is_read(like):
    read = read_table_file("Вариант\tM₁/M\t[τ], МПа\n1\t−1,5\t80\n2\t2\t0,09 ГПа".encode(), like)
    assert (read.digits, read.size, read.code(1)) == (0, 2, "2")
    assert read.columns == [Column("M1", [-1.5, 2], 1, "M"), Column("tau", [80, 90], 1, "MPa", "[τ]")]


@pytest.mark.parametrize(
    ("row", "column", "cell", "message"),
    [
        (5, 2, "1,5x", "Column “М1/М”, row 3: What follows the number"),
        (5, 3, "", "Column “l .см.”, row 3: This value is needed"),
        (5, 3, "5 МПа", "Column “l .см.”, row 3: This unit"),
        (4, 4, "99Я", "Column “Марка стали”, row 2: The steel 99Я"),
        (4, 5, "14.янв", "Column “Схема”, row 2: A spreadsheet has turned this into a date"),
        (4, 0, "1", "rows 1; 1: The rows must be numbered"),
        (1, 3, "l, аршин", "Column “l, аршин”: “аршин” is not a unit"),
        (1, 3, "M1", "Column “M1”: Another column"),
        (2, 4, "17", "Column “М1/М”: .* Say which digit"),
    ],
)
def test_a_bad_cell_is_named_by_row_and_column(like, english, row, column, cell, message):
    with pytest.raises(RefusedError, match=message):
        read_table_file(with_cell(row, column, cell), like)


def test_a_length_with_no_unit_is_not_taken_for_metres(like):
    table = replace(like, columns=[replace(c, unit="") if c.name == "l" else c for c in like.columns])
    with pytest.raises(GivenError, match="l: column-needs-unit"):
        table.variant("3407")
    assert len(AuditReport(table).audit.unsolvable) == 10_000


@settings(max_examples=150)
@given(st.integers(1, 12), st.integers(0, 5), st.text(max_size=6) | st.sampled_from(["0", "-1", "1e99", "M", "Схема"]))
def test_any_cell_gives_a_table_that_can_be_shown_or_a_message(like, row, column, cell):
    try:
        table = read_table_file(with_cell(row, column, cell), like)
    except RefusedError:
        return
    assert list(Booklet(table).parts)
    assert table.cells(table.size - 1).keys() == {column.name for column in table.columns}
