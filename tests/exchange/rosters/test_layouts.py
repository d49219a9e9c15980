"""Class lists in the layouts of offices and of other systems. Every name is invented."""

import io

import docx
import openpyxl
import pytest

from tests.exchange.files.saving import WAYS
from tests.exchange.rosters.test_reading import read

A, B, C, D = "Ёлкин Пётр Ильич", "Ким Ольга Львовна", "Мамедов Али Гасан оглы", "Белова-Чайка Анна Юрьевна"
TWO_GROUPS = [(A, "ТМ-21"), (B, "ТМ-21"), (C, "ТМ-22"), (D, "ТМ-22")]
HEADER = ["№", "Ф.И.О.", "№ зач. кн."]
SIGNED = [["Декан факультета", "Орлов Семён Павлович"], ["", "Исп. Зуева Нина Ивановна"], ["Всего: 4"]]

LAYOUTS = {
    "one under another": [
        ["Министерство науки и высшего образования"],
        ["Список группы ТМ-21"],
        HEADER,
        *(["1", A, "01"], ["2", B, "02"], []),
        ["Список группы ТМ-22"],
        HEADER,
        *(["1", C, "03"], ["2", D, "04"], []),
        *SIGNED,
    ],
    "side by side": [
        ["Группа ТМ-21", "", "", "", "Группа ТМ-22"],
        [*HEADER, "", *HEADER],
        ["1", A, "01", "", "1", C, "03"],
        ["2", B, "02", "", "2", D, "04"],
    ],
    "a column for each group": [["ТМ-21", "ТМ-22"], [A, C], [B, D]],
    "a header in two rows": [
        ["№", "Обучающийся", "", "", "Группа"],
        ["", "Фамилия", "Имя", "Отчество", ""],
        ["1", "2", "3", "4", "5"],
        *([str(i), *name.split(" ", 2), group] for i, (name, group) in enumerate(TWO_GROUPS, 1)),
    ],
    "the group beside its first student": [["Группа", "ФИО"], ["ТМ-21", A], ["", B], ["ТМ-22", C], ["", D]],
    "titles below": [[A], [B], ["Итого по группе ТМ-21: 2"], [C], [D], ["Итого по группе ТМ-22: 2"]],
    "a code with its count": [["ТМ-21", "2"], [A], [B], ["ТМ-22", "2"], [C], [D]],
    "supervisors first": [
        ["Руководитель", "Исполнитель", "Группа"],
        *(["Орлов Семён Павлович", name, group] for name, group in TWO_GROUPS),
    ],
}


def listed(data, **options):
    roster = read(data, **options)
    assert roster.problems == []
    return [(entry.name, entry.group) for entry in roster.entries]


@pytest.mark.parametrize("way", ["Windows", "xls", "ods", "HTML as xls"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_two_groups_are_found_in_any_layout(layout, way):
    assert listed(WAYS[way](LAYOUTS[layout])) == TWO_GROUPS


@pytest.mark.parametrize(
    "pasted",
    [
        f"ТМ-21: {A}, {B}\nТМ-22: {C}, {D}",
        f"гр. ТМ-21\n1. {A} (староста)\n2. {B} ✅\n\nгр. ТМ-22\n- {C}\n- {D}",
        f"{A} ТМ-21 01001\n{B} ТМ-21 01002\n{C} ТМ-22 01003\n{D} ТМ-22 01004",
        "№\nФИО\nГруппа\n" + "".join(f"{i}\n{name}\n{group}\n" for i, (name, group) in enumerate(TWO_GROUPS, 1)),
        f'ФИО,Группы\n{A},ТМ-21\n{B},"Лекции, ТМ-21"\n{C},"ТМ-22, Лекции"\n{D},ТМ-22',
    ],
    ids=["running text", "a chat", "spaces alone", "a cell to a line", "several groups in Moodle"],
)
def test_two_groups_are_found_in_pasted_text(pasted):
    assert listed(pasted) == TWO_GROUPS


def workbook(sheets, merge=(), hidden=()):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
        for cells in merge:
            sheet.merge_cells(cells)
    book.save(file)
    return file.getvalue()


def test_a_merged_group_is_each_students_and_a_merged_name_is_one_student():
    rows = [["ФИО", "Группа"], [A, "ТМ-21"], ["", ""], [B, ""], [C, "ТМ-22"], [D, ""]]
    assert listed(workbook({"Лист1": rows}, merge=["A2:A3", "B2:B4", "B5:B6"])) == TWO_GROUPS


def test_a_cell_may_hold_a_whole_group():
    rows = [["Группа", "Студенты"], ["ТМ-21", f"{A}\n{B}"], ["ТМ-22", f"{C}\n{D}"]]
    assert listed(workbook({"Лист1": rows})) == TWO_GROUPS


def test_every_sheet_is_read_and_a_hidden_one_is_named():
    sheets = {"Справка": [["Выгружено из деканата"]], "ТМ-21": [[A], [B]], "ТМ-22": [[C], [D]], "Старый": [[A]]}
    book = workbook(sheets, hidden=["Старый"])
    assert (listed(book), read(book).not_read) == (TWO_GROUPS, ["Скрытый лист «Старый» пропущен."])


def test_a_page_with_cells_that_span_rows():
    cells = [f"<td rowspan=2>{group}<td>{name}" if name in (A, C) else f"<td>{name}" for name, group in TWO_GROUPS]
    assert listed(f"<html><table><tr><th>Группа<th>ФИО<tr>{'<tr>'.join(cells)}</table>") == TWO_GROUPS


def test_a_word_file_with_a_table_for_each_group():
    document, file = docx.Document(), io.BytesIO()
    for group, names in (("ТМ-21", (A, B)), ("ТМ-22", (C, D))):
        document.add_paragraph(f"Учебная группа {group}")
        table = document.add_table(0, 2)
        for row in (HEADER, *(["", name] for name in names)):  # Word numbers the rows by itself
            for cell, text in zip(table.add_row().cells, row, strict=False):
                cell.text = text
    document.add_paragraph("Заместитель декана\t\tС. П. Орлов")
    document.save(file)
    assert listed(file.getvalue()) == TWO_GROUPS


def test_whatever_is_left_out_is_there_to_be_shown():
    left_out = [row.text for row in read(WAYS["Windows"](LAYOUTS["one under another"])).rows if row.passed_over]
    assert left_out[-3:] == [" ".join(filter(None, row)) for row in SIGNED]


def test_a_student_whose_name_is_an_office_word_is_kept_by_their_number():
    rows = [HEADER, ["1", A, "01001"], ["2", "Декан Игорь Олегович", "01002"], ["3", B, "01003"]]
    assert [name for name, _group in listed(WAYS["Windows"](rows), group="А")] == [A, "Декан Игорь Олегович", B]


@pytest.mark.parametrize(
    ("rows", "count"),
    [
        (f"{A};;a@example.org\n{A.upper()};;A@Example.org", 1),
        (f"{A};;a@example.org\n{A};;b@example.org", 2),
        (f"{A};01;a@example.org\n{A};02;a@example.org", 2),
        (f"{A};01;\n{A};01;a@example.org", 1),
    ],
)
def test_the_number_says_who_is_who_and_without_one_the_address(rows, count):
    assert len(listed(f"ФИО;Зачётка;Почта\n{rows}", group="А")) == count


def test_one_who_is_said_to_have_left_is_taken_with_that_remark():
    rows = read(f"ФИО;Зачётка;Примечание\n{A};01;\n{B};02;отчислена", group="А").rows
    assert [(row.entry.name, row.remark) for row in rows if row.entry] == [(A, ""), (B, "отчислена")]
