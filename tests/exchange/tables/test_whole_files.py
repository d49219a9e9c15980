"""The law of reading: what a file shows is read or is listed, and with two readings the teacher is asked.

The student is Ёлкин Пётр Ильич, 287052, seventh in the list.
"""

import io
import re
from contextlib import suppress
from dataclasses import asdict

import openpyxl
import pytest
from django.core.management import CommandError
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.exchange.tables.gathering import gather
from problems.exchange.tables.problem_file import read_problem_file, write_problem_file
from problems.exchange.tables.reading import Reading
from problems.exchange.tables.typed_table import TypedTable
from problems.teaching.refusal import RefusedError
from problems.variants.audit import audit
from problems.variants.definition import Definition, built_in
from solver.kinds import KINDS
from solver.reading.catalogue import Catalogue
from tests.exchange.files.saving import WAYS
from tests.exchange.files.test_what_is_seen import run, word_file, word_table
from tests.exchange.tables.test_layouts import LAYOUTS, read

ANY_KIND = Definition(KINDS["formulas"], 0, [], {"1": {}}, Catalogue())


def table(*headings, rows=range(1, 9), start=10):
    """Row n of the first column holds start + n, of the second start + 10 + n, and so on."""
    return [list(headings), *([str(n), *(str(start + 10 * c + n) for c in range(len(headings) - 1))] for n in rows)]


def by_digit(words, heading, start):
    return table(words, heading, rows=range(10), start=start)


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name.replace("_", " "))
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def document(*parts):
    """A part is a paragraph, or the rows of a table."""
    written = (
        f"<w:p>{run(part)}</w:p>" if isinstance(part, str) else word_table(*(map(run, row) for row in part))
        for part in parts
    )
    return word_file("".join(written))


A, F = table("Вариант", "a, м"), table("Вариант", "F, Н", start=30)
AF = table("Вариант", "a, м", "F, Н")
TITLE_PAGE = [["Группа", "Фамилия", "Подпись"], ["ТМ-21", "", ""]]
ONE_TABLE = {
    "a sheet for each digit": (
        workbook(А=by_digit("Первая цифра шифра", "a, м", 10), Б=by_digit("Вторая цифра шифра", "F, Н", 30)),
        {"a": 15, "F": 32},
    ),
    "sheets that are named for their digits": (
        workbook(Последняя_цифра=by_digit("№", "a, м", 10), Предпоследняя_цифра=by_digit("№", "F, Н", 30)),
        {"a": 12, "F": 35},
    ),
    "numbered tables for different digits": (
        document(
            *("Таблица 1", by_digit("Последняя цифра шифра", "a, м", 10)),
            *("Таблица 2", by_digit("Предпоследняя цифра шифра", "F, Н", 30)),
        ),
        {"a": 12, "F": 35},
    ),
    "columns on two sheets": (workbook(Лист1=A, Лист2=F), {"a": 17, "F": 37}),
    "rows on two sheets": (workbook(Лист1=A[:5], Лист2=[A[0], *A[5:]]), {"a": 17}),
    "a table that goes on with no headings": (document(A[:5], "Продолжение таблицы 1", A[5:]), {"a": 17}),
    "a table that goes on under its columns' numbers": (
        document([AF[0], ["1", "2", "3"], *AF[1:5]], "Продолжение таблицы 1", [["1", "2", "3"], *AF[5:]]),
        {"a": 17, "F": 27},
    ),
    "other tables beside it": (document(TITLE_PAGE, A, [["λ", "φ"], ["10", "0,99"], ["20", "0,96"]]), {"a": 17}),
    "a sheet of notes": (workbook(Лист1=[["Составитель", "кафедра"], ["Год", "2020"]], Лист2=A), {"a": 17}),
}


@pytest.mark.parametrize("name", ONE_TABLE)
def test_the_tables_of_a_file_that_belong_together_are_joined(db, tmp_path, name):
    data, values = ONE_TABLE[name]
    assert read(tmp_path, data)["values"] == values


@pytest.mark.parametrize(
    ("data", "second"),
    [
        (workbook(Лист1=A, Лист2=table("Вариант", "a, м", start=50)), {"a": 57}),
        (workbook(Задача_1=A, Задача_2=F), {"F": 37}),
        (document("Таблица 1", A, "Таблица 2", F), {"F": 37}),
        (workbook(Лист1=A, Лист2=table("Вариант", "F, Н", rows=range(1, 8))), {"F": 17}),
        (WAYS["Windows"]([["Задача 1"], *A, ["Задача 2"], *F]), {"F": 37}),
    ],
)
def test_among_tables_that_do_not_the_teacher_chooses(db, tmp_path, data, second):
    with pytest.raises(CommandError, match=r"--table which.*\n1\. .*a, м \(rows: 8\)\n2\. "):
        read(tmp_path, data)
    assert read(tmp_path, data, "--table", "2")["values"] == second


def test_two_problems_with_the_same_headings_are_not_joined_though_their_rows_run_on():
    assert gather(document("Задача 1", A[:5], "Задача 2", [A[0], *A[5:]])).chosen == []


def test_a_note_under_a_table_is_listed_when_the_next_table_is_not_taken():
    found = gather(document("Задача 1", A, "Принять E = 200 ГПа", "Задача 2", F))
    assert "Принять E = 200 ГПа" in found.joined([1]).passed_over


def pasted(rows):
    return "\n".join(map("|".join, rows))


@pytest.mark.parametrize(
    ("heading", "cell", "values"),
    [
        ("∆l, мм", "0,2", {"Δl": 2e-4}),
        ("Δt, град", "40", {"Δt": 40}),
        ("α, град", "180", {"alpha": 3.14159265}),
        ("ΔT, К", "40", {"ΔT": 40}),
        ("f, Гц", "5", {"f": 5}),
        ("t, мин", "2", {"t": 120}),
        ("k, %", "5", {"k": 0.05}),
        ("k", "5 %", {"k": 0.05}),
        ("k, %", "5 %", {"k": 0.05}),
        ("D:d", "1,2", {"D": 1.2}),
        ("σ, МПа|[σ], МПа", "1|2", {"sigma": 1e6, "sigma_allow": 2e6}),
        ("Уголок, мм", "80x8", {"Угoлoк": "80×8"}),
        ("№ двутавра", "16а", {"двyтaвpa": "16а"}),
        ("Тип сечения", "2", {"Tип_ceчeния": "2"}),
        ("Порода|Закрепление", "сосна|шарнир", {"Пopoдa": "сосна", "Зaкpeплeниe": "шарнир"}),
        ("a, м", "1.125", {"a": 1.125}),
    ],
)
def test_a_heading_is_read_as_booklets_print_it_and_reads_back_from_the_editor(db, tmp_path, heading, cell, values):
    written = f"Вариант|{heading}\n" + "\n".join(f"{n}|{cell}" for n in range(1, 8))
    assert read(tmp_path, written)["values"] == pytest.approx(values)
    definition = Reading(gather(written.replace("|", "\t").encode()).joined([1]), ANY_KIND).definition()
    assert Reading(TypedTable.of(definition), ANY_KIND).columns == definition.columns


def test_delta_t_is_not_delta_with_a_subscript():
    typed = gather("Вариант\tΔt, °C\tΔст, мм\n1\t1\t1\n2\t2\t2".encode()).joined([1])
    assert [column.shown_symbol for column in Reading(typed, ANY_KIND).columns] == ["Δt", "Δ_ст"]


def test_the_number_of_a_figure_is_the_scheme_and_is_not_taken_for_the_rows_number(db, tmp_path):
    rows = [
        ["Вариант", "№ рисунка", "Номер сечения", "a, м"],
        *([str(n), str(9 - n), str(n), "1"] for n in range(1, 9)),
    ]
    assert read(tmp_path, pasted(rows)) == {"scheme": "2", "values": {"Hoмep_ceчeния": "7", "a": 1}}


def test_each_letter_of_a_row_has_its_own_scheme(db, tmp_path):
    rows = "Алфавит|Схема|l, м\n|1|2\nг, д, е|4, 5, 6|2,5\nк, л|7,8|3,5"
    assert read(tmp_path, rows, "--name=Елкин Пётр") == {"scheme": "6", "values": {"l": 3.5}}
    assert read(tmp_path, rows, "--name=Лев Пётр") == {"scheme": "8", "values": {"l": 2.5}}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (pasted(by_digit("Первая цифра шифра", "a, м", 10)), "can be read in two ways"),
        (pasted(by_digit("Третья цифра шифра", "a, м", 10)), "can be read in two ways"),
        ("По первой и последней цифре шифра\n" + pasted(by_digit("№", "a, м", 10)), "Say which digit"),
        ("Вариант|F, Н|a, м\n1|9|1,5\n2|1.200|2,5", "could mark decimals or thousands"),
        ("Вариант|F, Н\n1|900\n2|1.200", "could mark decimals or thousands"),
        ("Вариант|[σ], МПа\n1|40/120\n2|160", "holds several values"),
        ('Вариант|F, Н\n1|"20\n300"\n2|160', "holds several values"),
        ("Вариант|F, Н\n1|5\n2|6\n4|7", "These are missing: 3"),
        ("Вариант|Схема|a, м\n1|4, 5|1\n2|6|1", "names several schemes"),
        ("Вариант|a, м\n1|\ufffc5\n2|6", "is a picture"),
        ("Вариант|k\n1|5\n2|нет", "not a number"),
    ],
)
def test_what_has_two_readings_is_asked_about(db, tmp_path, rows, message):
    with pytest.raises(CommandError, match=message):
        read(tmp_path, rows)


def test_a_value_that_is_spread_down_its_column_is_said(english):
    typed = gather("Вариант\ta, м\tF, Н\n1\t2\t7\n2\t3\t\n3\t4\t".encode()).joined([1])
    assert typed.spread_down == ["The column “F, Н” has a value in its first row alone, so 7 holds in every variant."]


PLANTED = [["E = 7771 МПа"], ["Принять", "E = 7771 МПа"], ["Модуль упругости", "E", "7771 МПа"], ["7771"]]


@settings(max_examples=200)
@given(st.sampled_from(sorted(LAYOUTS)), st.sampled_from(PLANTED), st.integers(0, 40), st.booleans())
def test_a_number_anywhere_in_a_file_is_in_the_preview_or_is_listed_as_not_read(layout, planted, place, on_its_own):
    rows = [line.split("|") for line in LAYOUTS[layout][0].splitlines()]
    if on_its_own:
        data = workbook(Лист1=rows, Лист2=[planted])
    else:
        data = WAYS["Unicode text"]([*rows[:place], planted, *rows[place:]])
    with suppress(RefusedError):
        found = gather(data)
        in_sight = [one.description for number, one in enumerate(found.tables, 1) if number not in found.chosen]
        typed = found.joined(found.chosen) if found.chosen else None
        is_a_table_to_tick = any("7771" in str(one.grid) for one in found.tables if one.description in in_sight)
        assert is_a_table_to_tick or not typed or "7771" in str(asdict(typed))


CELLS = [
    *[
        "",
        "Вариант",
        "№",
        "Схема",
        "Материал",
        "Тип сечения",
        "a, м",
        "M1/M",
        "[σ], МПа",
        "k",
        "Δt, град",
        ",",
        "(",
        "=",
    ],
    *["0", "1", "2", "3", "1,5", "1.200", "40/120", "80×8", "—", "»", "5 %", "I", "а, б", "е", "1, 2", "1–3", "\ufffc"],
    *["Первая цифра шифра", "Цифра шифра", "Таблица 1", "Чугун", "a = b", "Обозначение", "10^9", "1e400", "*"],
]


@settings(max_examples=500)
@given(
    st.lists(st.lists(st.sampled_from(CELLS) | st.text(max_size=4), min_size=1, max_size=4), max_size=6),
    st.sampled_from(["\t", " ", ";"]),
    st.sampled_from(["", "Вариант", "Алфавит"]),
)
def test_any_text_is_read_as_a_table_or_refused_in_words(rows, separator, corner):
    if corner:
        rows = [[label, *row] for label, row in zip([corner, *"12345" * 2], rows, strict=False)]
    try:
        found = gather("\n".join(map(separator.join, rows)).encode("utf-8-sig", "replace"))
        definition = Reading(found.joined(found.chosen or [1]), ANY_KIND).definition()
    except RefusedError as refusal:
        said = str(refusal)
    else:
        said = str(definition.cells(0))
    assert said


@settings(max_examples=150)
@given(st.sampled_from(["buckling", "cantilever", "gearbox-shaft"]), st.data())
def test_a_spoilt_problem_file_is_refused_in_words_or_can_be_audited(db, name, data):
    definition = built_in(name)
    pieces = re.split(
        r'("[^"\n]{0,60}"|[0-9.]+|\n)', write_problem_file(definition).decode().partition("[pictures]")[0]
    )
    spoilt = ['""', '"=qa²"', '"=1/0"', '"=l1/l1"', '"x"', "0", "-1", "1e300", "[]", "{}", "true", "\n", "", "nan"]
    for _change in range(data.draw(st.integers(1, 3))):
        pieces[data.draw(st.integers(0, len(pieces) // 2 - 1)) * 2 + 1] = data.draw(st.sampled_from(spoilt))
    try:
        audited = audit(read_problem_file("".join(pieces).encode(), definition.catalogue), 30).variants
    except RefusedError as refusal:
        audited = len(str(refusal))
    assert audited


@pytest.mark.parametrize("key", ["{} = 1", "[{}]", "x = {{ {} = 1 }}", "x = {{ y = 1, {} = 1 }}"])
@pytest.mark.parametrize("part", ["a", '"a"', " 'a' "])
def test_a_key_of_thousands_of_parts_is_refused_before_it_is_parsed(english, key, part):
    written = 'format = "torsion-problem"\n' + key.format(".".join([part] * 3000))
    with pytest.raises(RefusedError, match="too many parts"):
        read_problem_file(written.encode(), Catalogue())
