"""Tables as booklets lay them out. The student is Ёлкин Пётр Ильич, 287052, seventh in the list."""

import io
import json
from math import pi

import docx
import pytest
from django.core.management import CommandError, call_command

ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"]
LETTERS = [
    "а, б, в",
    "г, д, е, ё",
    "ж, з, и, й",
    "к, л",
    "м, н, о",
    "п, р, с",
    "т, у, ф, х",
    "ц, ч, ш, щ",
    "ъ, ы, ь",
    "э, ю, я",
]
RANGES = ["А–В", "Г–Е", "Ж–К", "Л–О", "П–С", "Т–Я"]


def body(labels, cells):
    """Row number n of the booklet has a = n/10 + 1, and M1 = 100·(n + 1)."""
    return "\n".join(f"{label}|{cells(n)}" for n, label in labels)


ZERO_LAST = [(n % 10, n % 10) for n in range(1, 11)]
TO_TEN = [(n % 10, n) for n in range(1, 11)]
THIRTY = [(n, n) for n in range(1, 31)]


def a_M(n):
    return f"{n / 10 + 1:.1f}|{100 * (n + 1)}".replace(".", ",")


def read(tmp_path, table, *options, suffix=".txt"):
    path, out = tmp_path / f"table{suffix}", io.StringIO()
    path.write_bytes(table if isinstance(table, bytes) else table.replace("|", "\t").encode())
    student = ("--number=287052", "--name=Ёлкин Пётр Ильич", "--place=7")
    call_command("read_table", path, *student, "--json", "--lang=en", *options, stdout=out)
    return json.loads(out.getvalue())


LAST_THEN_SECOND = {"a": 1.2, "M1": 600}  # rows 2 and 5
LAYOUTS = {
    "digits above": ("№ строки|a, м|М1, Н·м\nЦифра шифра|2|1\n" + body(ZERO_LAST, a_M), LAST_THEN_SECOND),
    "digits over the headings": ("Цифра шифра|2|1\n№|a, м|М1, Н·м\n" + body(ZERO_LAST, a_M), LAST_THEN_SECOND),
    "rows to ten": ("Строка|a, м|М1, Н·м\n" + body(TO_TEN, a_M) + "\n|е|д", LAST_THEN_SECOND),
    "bare digits below": ("Строка|a, м|М1, Н·м\n" + body(ZERO_LAST, a_M) + "\n|6|5", LAST_THEN_SECOND),
    "last and last but one": (
        "№|Последняя цифра шифра|Предпоследняя цифра шифра\n|a, м|М1, Н·м\n" + body(ZERO_LAST, a_M),
        LAST_THEN_SECOND,
    ),
    "in English": ("Row|a (m)|M1 (N·m)\nDigit|last|second from the end\n" + body(ZERO_LAST, a_M), LAST_THEN_SECOND),
    "labels that name their digit": (
        "Последняя цифра шифра|a, м|Предпоследняя цифра шифра|М1, Н·м\n"
        + body(ZERO_LAST, lambda n: a_M(n).replace("|", f"|{n}|")),
        LAST_THEN_SECOND,
    ),
    "Russian А and В": (
        "В|a, м|Б|М1, Н·м\n" + body(ZERO_LAST, lambda n: a_M(n).replace("|", f"|{n}|")),
        LAST_THEN_SECOND,
    ),
    "one digit for all": ("Последняя цифра шифра|a, м|М1, Н·м\n" + body(ZERO_LAST, a_M), {"a": 1.2, "M1": 300}),
    "units under the symbols": ("Вариант|a|М1\n|см|кН·м\n" + body(THIRTY, a_M), {"a": 0.017, "M1": 8e5}),
    "units over the symbols": ("Вариант|м|кгс·м\n|a|М1\n" + body(THIRTY, a_M), {"a": 1.7, "M1": 800 * 9.80665}),
    "numbered columns": ("Вариант|a, м|М1, Н·м\n1|2|3\n" + body(THIRTY, a_M), {"a": 1.7, "M1": 800}),
    "ten variants": ("Вариант|a, м|М1, Н·м\n" + body(THIRTY[:10], a_M), {"a": 1.7, "M1": 800}),
    "fewer variants than students": ("№ п/п|a, м|М1, Н·м\n" + body(THIRTY[:5], a_M), {"a": 1.2, "M1": 300}),
    "from 00": ("Вариант|a, м|М1, Н·м\n" + body([(n, f"{n:02}") for n in range(30)], a_M), {"a": 1.7, "M1": 800}),
    "from 00, by the code": (
        "Две последние цифры шифра|a, м|М1, Н·м\n" + body([(n, f"{n:02}") for n in range(100)], a_M),
        {"a": 6.2, "M1": 5300},
    ),
    "going on over a page": (
        f"Таблица 3\nВариант|a, м|М1, Н·м\n{body(THIRTY[:5], a_M)}\n"
        f"Продолжение таблицы 3\nВариант|a, м|М1, Н·м\n{body(THIRTY[5:], a_M)}",
        {"a": 1.7, "M1": 800},
    ),
    "halves side by side": (
        "Вариант|a, м|М1, Н·м|Вариант|a, м|М1, Н·м\n" + body(THIRTY[:5], lambda n: f"{a_M(n)}|{n + 5}|{a_M(n + 5)}"),
        {"a": 1.7, "M1": 800},
    ),
    "columns in two parts": (
        "Вариант|a, м\n"
        + body(THIRTY, lambda n: a_M(n).split("|")[0])
        + "\nВариант|М1, Н·м\n"
        + body(THIRTY, lambda n: 100 * n),
        {"a": 1.7, "M1": 700},
    ),
    "across, in two bands": (
        "Вариант|1|2|3|4\na, м|1|2|3|4\nМ1, Н·м|5|6|7|8\nВариант|5|6|7|8\na, м|5|6|1,7|8\nМ1, Н·м|1|2|800|4",
        {"a": 1.7, "M1": 800},
    ),
    "across, with units and digits": (
        "Величина|Ед. изм.|0|1|2|3|4|5|6|7|8|9|Цифра шифра\n"
        "a|м|1|1|1,2|1|1|1|1|1|1|1|2\nМ1|Н·м|1|1|1|1|1|600|1|1|1|1|1",
        LAST_THEN_SECOND,
    ),
    "letters of the name": (
        "Алфавит|a, м|М1, Н·м\n|1|2\n" + body(enumerate(LETTERS), a_M),
        {"a": 1.1, "M1": 400},
    ),
    "the initial": ("Первая буква фамилии|a, м|М1, Н·м\n" + body(enumerate(RANGES), a_M), {"a": 1.1, "M1": 200}),
    "ditto marks and a constant": (
        "Вариант|a, м|G, 10⁴ МПа|М1, Н·м\n1|1,7|8|5\n" + body(THIRTY[1:], lambda n: f"»||{100 * n}"),
        {"a": 1.7, "G": 8e10, "M1": 700},
    ),
    "the given name's initial": (
        "Первая буква имени|a, м|М1, Н·м\n" + body(enumerate(RANGES), a_M),
        {"a": 1.4, "M1": 500},
    ),
    "the surname's last letter and the patronymic's first": (
        "Буква|Последняя буква фамилии|Первая буква отчества\n|a, м|М1, Н·м\n" + body(enumerate(RANGES), a_M),
        {"a": 1.3, "M1": 300},
    ),
    "the rule in a line above": (
        "Данные выбираются по последней цифре номера зачётной книжки\nВариант|a, м|М1, Н·м\n" + body(TO_TEN, a_M),
        {"a": 1.2, "M1": 300},
    ),
    "a row for several variants": (
        "Вар.|a, м|М1, Н·м\n" + body([(n, f"{n}, {n + 5}, {n + 10}") for n in range(1, 6)], a_M),
        {"a": 1.2, "M1": 300},
    ),
    "a row for a range of codes": (
        "Две последние цифры шифра|a, м|М1, Н·м\n" + body([(n, f"{n}0–{n}9") for n in range(10)], a_M),
        {"a": 1.5, "M1": 600},
    ),
    "numbered columns on each page": (
        f"Вариант|a, м|М1, Н·м\n1|2|3\n{body(THIRTY[:5], a_M)}\nПродолжение\n1|2|3\n{body(THIRTY[5:], a_M)}",
        {"a": 1.7, "M1": 800},
    ),
    "across, under each digit": (
        "Данные|Последняя цифра шифра\n|1|2|3|4|5|6|7|8|9|0\na, м|1|1,2|1|1|1|1|1|1|1|1\n"
        "|Предпоследняя цифра шифра\n|1|2|3|4|5|6|7|8|9|0\nМ1, Н·м|1|1|1|1|600|1|1|1|1|1",
        LAST_THEN_SECOND,
    ),
    "a definition, multiples and an opposite": (
        "Вариант|α = d/D|l1 = 0,5l2, м|М1 = –М3, Н·м\n" + body(THIRTY, lambda n: f"0,7|{a_M(n)}"),
        {"alpha": 0.7, "l1": 1.7, "l2": 3.4, "M1": 800, "M3": -800},
    ),
    "old units, and an exponent that copying lowered": (
        "Вариант|G, 104 МПа|N, л.с.|[θ], мин/м\n" + body(THIRTY, lambda n: "8|10|60"),
        {"G": 8e10, "N": 7354.9875, "theta": pi / 180},
    ),
    "a PDF's text with thousands in every row": (
        "№ вар. a, м М1, Н·м\n1 1,2 1 200\n2 1,3 1 900\n3 1,4 1 800",
        {"a": 1.2, "M1": 1200},
    ),
    "row numbers as a spreadsheet wrote them, and remarks": (
        "Вариант|a, м|М1, Н·м|Примечание\n"
        + body([(n, f"{n}.0") for n in range(1, 9)], lambda n: f"{a_M(n)}|см. рис."),
        {"a": 1.7, "M1": 800},
    ),
    "CSV with a space after each comma": (
        'Вариант, "a, м", "М1, Н·м"\n' + "\n".join(f"{n}, 1.{n}, {n + 1}00" for n in range(1, 9)),
        {"a": 1.7, "M1": 800},
    ),
    "words alone": ("Вариант|Длина, м|Мощность, кВт\n" + body(THIRTY, a_M), {"l": 1.7, "P": 8e5}),
    "Russian subscripts": (
        "Вариант|Допускаемое напряжение [τк], МПа|Мкр, Н·м\n" + body(THIRTY, a_M),
        {"tauк": 1.7e6, "Mкp": 800},
    ),
    "a PDF's text": (
        "Таблица 5\n№ строки Длина a, м Момент М1, Н·м\n" + body(ZERO_LAST, a_M).replace("|", " ") + "\nе д",
        LAST_THEN_SECOND,
    ),
    "a PDF's text with two rows of headings": (
        "Вариант Расстояния, м Моменты, кН·м\na b М1 М2\n" + body(THIRTY, lambda n: f"1 {a_M(n)} –").replace("|", " "),
        {"a": 1, "b": 1.7, "M1": 8e5, "M2": 0},
    ),
    "a PDF's text with a space in a thousand": (
        "Вариант a, м М1, Н·м\n1 1,2 1 200\n2 1,3 900\n3 1,4 800",
        {"a": 1.2, "M1": 1200},
    ),
    "a PDF's text that runs across": (
        "Вариант 1 2 3 4 5 6 7\na, м 1 2 3 4 5 6 1,7\nМ1, Н·м 1 2 3 4 5 6 800",
        {"a": 1.7, "M1": 800},
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_student_gets_the_row_that_the_booklet_means(db, tmp_path, layout):
    table, values = LAYOUTS[layout]
    assert read(tmp_path, table) == {"scheme": None, "values": pytest.approx(values)}


def test_a_word_table_with_merged_headings_and_a_merged_value_is_read(db, tmp_path):
    document = docx.Document()
    rows = [["№ строки", "Схема", "Моменты, кН·м", "", "[τ], МПа"], ["", "", "М1", "М2", ""]]
    rows += [[str(n % 10), ROMAN[n - 1], f"{n}", f"−{n},5", {1: "40", 6: "50"}.get(n, "")] for n in range(1, 11)]
    table = document.add_table(13, 5)
    for r, row in enumerate([*rows, ["", "е", "д", "д", "г"]]):
        for c, cell in enumerate(row):
            table.cell(r, c).text = cell
    for first, last in (((0, 2), (0, 3)), ((0, 0), (1, 0)), ((0, 4), (1, 4)), ((2, 4), (6, 4)), ((7, 4), (11, 4))):
        table.cell(*first).merge(table.cell(*last))
    document.save(file := io.BytesIO())
    assert read(tmp_path, file.getvalue(), suffix=".docx") == {
        "scheme": "II",
        "values": {"M1": 5000, "M2": -5500, "tau": 50e6},
    }


def test_an_exponent_that_word_has_raised_is_kept(db, tmp_path):
    table = (document := docx.Document()).add_table(3, 2)
    for cell, text in zip(table._cells, ["Вариант", "G, МПа", "1", "8·10", "2", "7·10"], strict=True):
        cell.text = text
    for row in (1, 2):
        table.cell(row, 1).paragraphs[0].add_run("4").font.superscript = True
    document.save(file := io.BytesIO())
    assert read(tmp_path, file.getvalue(), suffix=".docx")["values"] == {"G": 8e10}


STARRED = "Вариант|М1, Н·м\n" + body(THIRTY, lambda n: f"{n}*")


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (STARRED, "star can be read in two ways"),
        ("Строка|a, м|М1, Н·м\n" + body(ZERO_LAST, a_M), "Say which digit picks the row"),
        ("Строка|a, м|М1, Н·м\n" + body(ZERO_LAST, a_M) + "\n|а|б", "can be read in two ways"),
        ("Алфавит|a, м|М1, Н·м\n" + body(enumerate(LETTERS), a_M), "Say which letter picks the row"),
        ("Вариант|a, м|G·10⁻⁴, МПа\n" + body(THIRTY, a_M), "power of ten beside a symbol can be read in two ways"),
        (
            "Вариант|a, м|М1, Н·м\n" + body(THIRTY[:3] + THIRTY[4:], a_M),
            "row 30: The rows must be numbered from 1 to 29",
        ),
        ("Вариант М1, Н·м М2, Н·м\n1 1 200 7 500\n2 1 300 8 600 5\n3 1 400 9 700 5", "The column has no heading"),
        ("Сумма двух последних цифр шифра|a, м|М1, Н·м\n" + body(enumerate(range(19)), a_M), "does not know"),
        ("Вторая буква имени|a, м|М1, Н·м\n" + body(enumerate(RANGES), a_M), "Say which letter"),
        ("Вариант|a, м|G·10-5, МПа\n" + body(THIRTY, a_M), "power of ten beside a symbol"),
        ("Задача 3. Кручение вала", "needs a row of headings"),
    ],
)
def test_what_can_be_read_in_two_ways_or_in_none_is_refused(db, tmp_path, table, message):
    with pytest.raises(CommandError, match=message):
        read(tmp_path, table)


def test_a_star_is_read_once_its_meaning_is_given(db, tmp_path):
    assert [read(tmp_path, STARRED, f"--star={means}")["values"]["M1"] for means in ("reverse", "nothing")] == [-7, 7]


def test_every_fault_is_named_at_once(db, tmp_path):
    with pytest.raises(CommandError) as refusal:
        read(tmp_path, "Вариант|a, аршин|М1, Н·м|b, м\n1|1|5 МПа|1\n2|2|3|\n3|1|4 МПа|14.янв")
    assert [line.partition(":")[0] for line in str(refusal.value).partition(": ")[2].splitlines()] == [
        "Column “a, аршин”",
        "Column “М1, Н·м”, rows 1; 3",
        "Column “b, м”, row 2",
        "Column “b, м”, row 3",
    ]


def test_without_json_it_says_how_each_column_is_read_and_which_lines_are_not(db, tmp_path):
    (path := tmp_path / "table.txt").write_text(LAYOUTS["a PDF's text"][0], encoding="utf-8")
    call_command("read_table", path, "--number=287052", "--lang=en", stdout=(out := io.StringIO()))
    assert [" ".join(line.split()) for line in out.getvalue().splitlines()[:4]] == [
        "Rows: 10, found by digits of the record-book number.",
        "Not read: Таблица 5",
        "a, m 1.2 the last digit",
        "M1, N·m 600 digit 2 from the end",
    ]
