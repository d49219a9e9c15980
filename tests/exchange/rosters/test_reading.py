"""Class lists, however they were saved."""

import io
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.exchange.files.decoding import decode
from problems.exchange.rosters.layout import find_blocks
from problems.exchange.rosters.reading import read_roster
from problems.teaching.actions.matching import RosterEntry
from problems.teaching.refusal import RefusedError
from tests.exchange.files.saving import WAYS, xlsx

OFFICE = [
    ["Список студентов, 2026/27 учебный год"],
    [],
    ["№ п/п", "ФАМИЛИЯ", "Имя ", "Отчество", "Группа", "№ зачетной книжки", "Вариант"],
    ["1", "Ёлкин", "Пётр", "Ильич", "ТМ-21", "00123", "0010"],
    ["", "", ""],
    ["2", "Петрова-Водкина", "Анна", "", "ТМ-22", "123", "3407"],
    ["", "Декан ________"],
]
STUDENTS = [
    RosterEntry("Ёлкин Пётр Ильич", "ТМ-21", "00123", "", "0010"),
    RosterEntry("Петрова-Водкина Анна", "ТМ-22", "123", "", "3407"),
]


def read(data, **options):
    return read_roster(find_blocks(data.encode() if isinstance(data, str) else data), **options)


@pytest.mark.parametrize("way", WAYS)
def test_an_offices_list_reads_the_same_however_it_was_saved(way):
    roster = read(WAYS[way]([[cell.replace("№", "N") for cell in row] for row in OFFICE]))
    assert (roster.entries, roster.problems) == (STUDENTS, [])


@pytest.mark.parametrize(
    ("pasted", "expected"),
    [
        ("1. Ёлкин Пётр\n\n2) Ким  Ли\u00a0\n", [RosterEntry("Ёлкин Пётр", "А"), RosterEntry("Ким Ли", "А")]),
        (
            "1\tЁлкин\tПётр\t00123\n2\tКим\tЛи\t00124",
            [RosterEntry("Ёлкин Пётр", "А", "00123"), RosterEntry("Ким Ли", "А", "00124")],
        ),
        ("1. Студент 01\n2. Студент 02", [RosterEntry("Студент 01", "А"), RosterEntry("Студент 02", "А")]),
        ("№;ФИО;Зачётка\n#N/A;Ким Ли\0;21 045\n```", [RosterEntry("Ким Ли", "А", "21045")]),
        ("Белов Иван, Котова Анна", [RosterEntry("Белов Иван", "А"), RosterEntry("Котова Анна", "А")]),
        ("Smith, John\nO'Neil, Ann", [RosterEntry("Smith John", "А"), RosterEntry("O'Neil Ann", "А")]),
        (
            "First name,Last name,Email address,Groups\nЛи,Ким,k@example.org,Б",
            [RosterEntry("Ким Ли", "Б", email="k@example.org")],
        ),
        ("Имя;Фамилия;Индивидуальный номер;Группы\nЛи;Ким;007;", [RosterEntry("Ким Ли", "А", "007")]),
        (
            "Группа ТМ-1\nКим Ли\nГруппа ТМ-2\nЁлкин Пётр",
            [RosterEntry("Ким Ли", "ТМ-1"), RosterEntry("Ёлкин Пётр", "ТМ-2")],
        ),
        ('Ф.И.О. студента;Зачётка\n=1+1;="007"\n=1+1;007', [RosterEntry("=1+1", "А", "007")]),
    ],
)
def test_pasted_lists_are_understood(pasted, expected):
    assert read(pasted, group="А").entries == expected


def test_a_workbook_may_have_a_sheet_for_each_group():
    book = xlsx([["ФИО", "Зачётка"], ["Ким Ли", "01"]], [["Зачётка", "ФИО"], ["02", "Ёлкин Пётр"]])
    assert read(book).entries == [RosterEntry("Ким Ли", "ТМ-1", "01"), RosterEntry("Ёлкин Пётр", "ТМ-2", "02")]


def test_the_teachers_corrections_win():
    roster = read("Ли Ким;5\nИтого;1", group="А", roles=["name_reversed", "variant"], students={1})
    assert roster.entries == [RosterEntry("Ким Ли", "А", variant="5")]


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        (";002;", "The name is missing"),
        ("Ёлкин;001;", "Row 2 has the same record-book number"),
        ("Ёлкин;1,23E+11;", "shortened"),
        ("????? ????;002;", "letters were lost"),
        ("Ёлкин;002;elkin", "not an e-mail address"),
        ("Ё" * 201 + ";002;", "longer than 200"),
    ],
)
def test_a_bad_row_is_named(english, row, problem):
    (found,) = read(f"ФИО;Зачётка;Почта\nКим;001;\n{row}", group="А").problems
    assert found.startswith("Row 3: ")
    assert problem in found


def test_a_list_with_no_names_is_not_read_as_one(english):
    assert read("Группа;E-mail\nТМ-21;a@example.org").problems == ["No column of names was found."]


def test_a_header_alone_is_no_student(english):
    assert read("№;ФИО;Группа;Зачётка").problems == ["The list has no students."]


def packed(size):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("content.xml", b" " * size)
    return file.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b" \n", "empty"),
        (lambda: "Ёлкин Пётр Ильич\nКим Ли".encode("utf-8-sig")[:-1], "encoding"),
        (lambda: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\xff\xd8", "not a text file"),
        (lambda: b"%PDF-1.7", "a document"),
        (lambda: xlsx(OFFICE)[:-200], "damaged"),
        (lambda: b'Name;Id\n"Kim;1\nLee;2\nPak;3\n', "quotation mark"),
        (lambda: b"Kim\n" * 5001, "at most 5000 rows"),
        (lambda: b"Kim;" * 201, "200 columns"),
        (lambda: b"K" * 2001, "2000 characters"),
        (lambda: b"K" * (5 * 2**20 + 1), "larger than 5 MB"),
        (lambda: packed(31 * 2**20), "Unpacked"),
    ],
)
def test_a_file_that_cannot_be_a_list_is_refused_with_its_cause(english, make, cause):
    with pytest.raises(RefusedError, match=cause):
        read(make())


SAMPLES = [WAYS[way](OFFICE) for way in ("Windows", "Unicode text", "xlsx", "xls", "ods", "HTML as xls")]
CELLS = st.sampled_from([cell for row in OFFICE for cell in row]) | st.text(max_size=8)


@settings(max_examples=250)
@given(
    st.binary(max_size=60)
    | st.lists(st.lists(CELLS, max_size=5), max_size=5).map(WAYS["comma"])
    | st.builds(
        lambda data, at, junk: data[: at % len(data)] + junk + data[at % len(data) + 3 :],
        st.sampled_from(SAMPLES),
        st.integers(0, 9999),
        st.binary(max_size=4),
    )
)
def test_any_bytes_give_students_or_a_message(data):
    try:
        roster = read(data, group="А")
    except RefusedError:
        return
    assert roster.problems or all(entry.name and "\0" not in entry.name for entry in roster.entries)


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        (["Іваненко Євген Їжакович", "Коваль Ґалина Олексіївна", "Шевченко Марія Іванівна"], "cp1251"),
        (["Dvořák Jiří", "Nováková Šárka", "Černý Tomáš", "Řezníček Luděk"], "cp1250"),
    ],
)
def test_a_list_in_ukrainian_or_czech_is_read_from_a_windows_file(names, encoding):
    assert decode("\r\n".join(names).encode(encoding)).splitlines() == names


@pytest.mark.parametrize("grade", ["40Х", "Ст3", "40ХН", "65Г", "30ХГСА"])
def test_figures_with_one_russian_word_among_them_are_read_from_a_windows_file(grade):
    table = f"N;M;material\r\n1;20;{grade}\r\n2;30;45"
    assert decode(table.encode("cp1251")) == table


def test_an_english_list_with_one_accent_is_read_from_a_windows_file():
    names = "John Smith\r\nRené Dupont\r\nMary Brown\r\nPeter Walker"
    assert decode(names.encode("cp1252")) == names
