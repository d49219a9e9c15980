"""A file is read as a person sees it: all of Word's text, and none of what a spreadsheet hides."""

import io
import zipfile

import docx
import openpyxl
import pytest
import xlwt
from docx.oxml.parser import parse_xml
from hypothesis import given, settings
from hypothesis import strategies as st
from odf import opendocument, style, table, text
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font

from problems.exchange.files.reading import read_file
from problems.exchange.files.tabs import PICTURE
from problems.exchange.rosters.layout import find_blocks
from problems.exchange.rosters.reading import read_roster
from tests.exchange.files.saving import WAYS

SPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "v": "urn:schemas-microsoft-com:vml",
}


def run(words, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{words}</w:t></w:r>'


def math(words):
    return f"<m:r><m:t>{words}</m:t></m:r>"


def word_file(body):
    """Returns a document whose body starts with this XML."""
    document, file = docx.Document(), io.BytesIO()
    declared = " ".join(f'xmlns:{prefix}="{space}"' for prefix, space in SPACES.items())
    document.element.body[:0] = list(parse_xml(f"<w:body {declared}>{body}</w:body>"))
    document.save(file)
    return file.getvalue()


def word_table(*rows):
    cells = ("".join(f"<w:tc><w:p>{cell}</w:p></w:tc>" for cell in row) for row in rows)
    return f"<w:tbl><w:tr>{'</w:tr><w:tr>'.join(cells)}</w:tr></w:tbl>"


def grid_of(data):
    return next(grid for _tab, grid in read_file(data) if grid)


SEEN = [  # each shows the text that is put into it, and nothing else
    run("{}"),
    f'<w:ins w:id="1" w:author="a">{run("{}")}</w:ins><w:del w:id="2" w:author="a">{run("9")}</w:del>',
    f"<w:moveFrom>{run('9')}</w:moveFrom><w:moveTo>{run('{}')}</w:moveTo>",
    f'<w:smartTag w:element="metricconverter">{run("{}")}</w:smartTag>',
    f"<w:sdt><w:sdtPr/><w:sdtContent>{run('{}')}</w:sdtContent></w:sdt>",
    f'<w:fldSimple w:instr="=9*9">{run("{}")}</w:fldSimple>',
    f"<w:r><w:instrText>=9*9</w:instrText></w:r>{run('{}')}",
    f"<w:hyperlink>{run('{}')}</w:hyperlink>{run('9', '<w:vanish/>')}",
    f"<m:oMath>{math('{}')}</m:oMath>",
    run("{}", '<w:vanish w:val="0"/>'),
]


@settings(max_examples=40)
@given(st.lists(st.tuples(st.sampled_from(SEEN), st.sampled_from("012345,")), min_size=1, max_size=6))
def test_a_word_cell_holds_what_it_shows_however_word_keeps_it(pieces):
    cell = "".join(wrapping.format(sign) for wrapping, sign in pieces)
    assert grid_of(word_file(word_table([cell]))) == [["".join(sign for _wrapping, sign in pieces)]]


@pytest.mark.parametrize(
    ("cell", "shown"),
    [
        ('<w:r><w:sym w:font="Symbol" w:char="F02D"/></w:r>' + run("40"), "−40"),
        ("<w:r><w:noBreakHyphen/></w:r>" + run("40"), "-40"),
        (run("[") + run("s", '<w:rFonts w:ascii="Symbol"/>') + run("]"), "[σ]"),
        (run("\uf044l"), "Δl"),
        (f"<m:oMath><m:sSup><m:e>{math(10)}</m:e><m:sup>{math(-5)}</m:sup></m:sSup></m:oMath>", "10⁻⁵"),
        (f"<m:oMath><m:f><m:num>{math('M1')}</m:num><m:den>{math('M')}</m:den></m:f></m:oMath>", "M1/M"),
        (math(1) + f"<m:f><m:num>{math(1)}</m:num><m:den>{math(2)}</m:den></m:f>", "1 1/2"),
        (f"<m:f><m:num>{math('a+b')}</m:num><m:den>{math(2)}</m:den></m:f>", "(a+b)/2"),
        (run("20") + "<w:r><w:br/></w:r>" + run("300"), "20; 300"),
        (f"<m:oMath><m:rad><m:deg/><m:e>{math(2)}</m:e></m:rad></m:oMath>", "√(2)"),
        (f'<m:d><m:dPr><m:begChr m:val="["/><m:endChr m:val="]"/></m:dPr><m:e>{math("τ")}</m:e></m:d>', "[τ]"),
        (f"<w:r><w:pict><v:textbox><w:txbxContent><w:p>{run(7)}</w:p></w:txbxContent></v:textbox></w:pict></w:r>", "7"),
        ("<w:r><w:object><v:shape><v:imagedata/></v:shape></w:object></w:r>" + run("5"), PICTURE + "5"),
        ('<w:r><w:sym w:font="Wingdings" w:char="F0FC"/></w:r>', PICTURE),
    ],
)
def test_symbols_and_equations_are_read_and_a_picture_leaves_its_mark(cell, shown):
    assert grid_of(word_file(word_table([cell]))) == [[shown]]


def test_rows_are_found_in_content_controls_and_inside_a_table_that_lays_the_page_out():
    inner = word_table([run("a")], [run("b")], [run("c")]).split("<w:tr>")
    inner = f"{inner[0]}<w:sdt><w:sdtContent><w:tr>{inner[1]}</w:sdtContent></w:sdt>" + (
        f"<w:tr><w:trPr><w:del/></w:trPr>{inner[2]}<w:tr>{inner[3]}"
    )
    assert grid_of(word_file(f"<w:tbl><w:tr><w:tc>{inner}<w:p/></w:tc></w:tr></w:tbl>")) == [["a"], ["c"]]


def test_rows_that_word_numbers_by_itself_have_their_numbers():
    number = docx.Document().styles["List Number"].element.pPr.numPr.numId.val
    cell = f'<w:pPr><w:numPr><w:numId w:val="{number}"/></w:numPr></w:pPr>'
    assert grid_of(word_file(word_table([cell, run("a")], [cell, run("b")]))) == [["1", "a"], ["2", "b"]]


ROWS = [
    ["a", "old", "b"],
    ["1", "2", "3"],
    ["4", "5", "6"],
    ["7", "8", "9"],
]  # the second column and the third row hide


def hiding_xlsx():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.title = "Лист1"
    for row in ROWS:
        book.active.append(row)
    book.active.row_dimensions[3].hidden = book.active.column_dimensions["B"].hidden = True
    book.save(file)
    return file.getvalue()


def hiding_xls():
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Лист1")
    for r, row in enumerate(ROWS):
        for c, cell in enumerate(row):
            sheet.write(r, c, cell)
    sheet.row(2).hidden = sheet.col(1).hidden = True
    book.save(file)
    return file.getvalue()


def hiding_ods():
    book, sheet, file = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Лист1"), io.BytesIO()
    for visibility in ("visible", "collapse", "visible"):
        sheet.addElement(table.TableColumn(visibility=visibility))
    for r, row in enumerate(ROWS):
        sheet.addElement(line := table.TableRow(visibility="filter" if r == 2 else "visible"))
        for cell in row:
            line.addElement(made := table.TableCell())
            made.addElement(text.P(text=cell))
    book.spreadsheet.addElement(sheet)
    book.write(file)
    return file.getvalue()


def hiding_excel_xml():
    cells = ("".join(f"<Cell><Data>{cell}</Data></Cell>" for cell in row) for row in ROWS)
    rows = "".join(f'<Row ss:Hidden="{int(r == 2)}">{row}</Row>' for r, row in enumerate(cells))
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    sheet = f'<Worksheet ss:Name="Лист1"><Table><Column ss:Index="2" ss:Hidden="1"/>{rows}</Table></Worksheet>'
    return f'<Workbook xmlns="{space}" xmlns:ss="{space}">{sheet}</Workbook>'.encode()


@pytest.mark.parametrize("saved", [hiding_xlsx, hiding_xls, hiding_ods, hiding_excel_xml])
def test_hidden_rows_and_columns_are_not_read_and_the_teacher_is_told(english, saved):
    ((tab, grid),) = read_file(saved())
    assert grid == [["a", "", "b"], ["1", "", "3"], ["", "", ""], ["7", "", "9"]]
    assert tab.not_read == [
        "The sheet “Лист1” has hidden rows, which are not read: 3.",
        "The sheet “Лист1” has hidden columns, which are not read: B.",
    ]


@pytest.mark.parametrize(
    ("value", "pattern", "shown"),
    [
        (0.05, "0%", "5 %"),
        (0.075, "0.00%", "7.5 %"),
        (1.25, "0.0", "1.3"),
        (1 / 3, "#,##0.00_);[Red](#,##0.00)", "0.33"),
        (5, '0"%"', "5%"),
        (2.1, '0.0"·10⁵"', "2.1·10⁵"),
        (12, 'General" см"', "12 см"),
        (12, r"0\ \с\м;[Red]\-0", "12 см"),
        (40, '"-"0', "-40"),
        (-40, "0;[Red]-0", "-40"),
        (3, r'_-* #,##0_-;\-* #,##0_-;_-* "-"_-', "3"),
        (1.25e-5, "0.00E+00", "1.25e-05"),
        (123, "00000", "00123"),
        (21045, "0.00", "21045"),
        (1.2345, "General", "1.2345"),
    ],
)
def test_a_number_is_read_as_its_format_shows_it(value, pattern, shown):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.cell(1, 1, value).number_format = pattern
    book.save(file)
    assert grid_of(file.getvalue()) == [[shown]]


def lettered_docx():
    raised, struck, greek = '<w:vertAlign w:val="superscript"/>', "<w:strike/>", '<w:rFonts w:ascii="Symbol"/>'
    return word_file(word_table([run(10) + run(5, raised), run(10, struck) + run(15), run("s", greek)]))


def lettered_xlsx():
    book, file = openpyxl.Workbook(), io.BytesIO()
    raised, struck = TextBlock(InlineFont(vertAlign="superscript"), "5"), TextBlock(InlineFont(strike=True), "10")
    book.active.append([CellRichText("10", raised), CellRichText(struck, "15"), "s"])
    book.active["C1"].font = Font("Symbol")
    book.save(file)
    return file.getvalue()


def lettered_xls():
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Лист1")
    sheet.write_rich_text(0, 0, ["10", ("5", xlwt.easyfont("escapement superscript"))])
    sheet.write_rich_text(0, 1, [("10", xlwt.easyfont("struck_out on")), "15"])
    sheet.write(0, 2, "s", xlwt.easyxf("font: name Symbol"))
    book.save(file)
    return file.getvalue()


def lettered_ods():
    book, sheet, file = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Лист1"), io.BytesIO()
    sheet.addElement(row := table.TableRow())
    letterings = {"textposition": "super 58%"}, {"textlinethroughstyle": "solid"}, {"fontname": "Symbol"}
    texts = ("10", "5", ""), ("", "10", "15"), ("", "s", "")
    for number, (lettering, (before, inside, after)) in enumerate(zip(letterings, texts, strict=True)):
        book.automaticstyles.addElement(made := style.Style(name=f"T{number}", family="text"))
        made.addElement(style.TextProperties(**lettering))
        row.addElement(cell := table.TableCell())
        cell.addElement(paragraph := text.P(text=before))
        paragraph.addElement(text.Span(stylename=made, text=inside))
        paragraph.addText(after)
    book.spreadsheet.addElement(sheet)
    book.write(file)
    return file.getvalue()


def lettered_html():
    return b'<table><tr><td>10<sup>5</sup><td><s>10</s>15<td><font face="Symbol">s</font></table>'


def lettered_excel_xml():
    cells = "10<h:Sup>5</h:Sup>", "<h:S><h:Font>10</h:Font></h:S>15", '<h:Font h:Face="Symbol">s</h:Font>'
    row = "".join(f"<Cell><Data>{cell}</Data></Cell>" for cell in cells)
    spaces = 'xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:h="http://www.w3.org/TR/REC-html40"'
    return f"<Workbook {spaces}><Worksheet><Table><Row>{row}</Row></Table></Worksheet></Workbook>".encode()


@pytest.mark.parametrize(
    "saved", [lettered_docx, lettered_xlsx, lettered_xls, lettered_ods, lettered_html, lettered_excel_xml]
)
def test_a_power_stays_raised_a_greek_letter_greek_and_what_is_struck_out_is_listed(english, saved):
    ((tab, grid),) = read_file(saved())
    assert (grid, tab.not_read) == ([["10⁵", "15", "σ"]], ["What is struck out is not read: 10."])


def test_a_comment_and_a_footer_are_listed(english):
    book, document, files = openpyxl.Workbook(), docx.Document(), (io.BytesIO(), io.BytesIO())
    book.active.cell(1, 1, "a").comment = Comment("E = 200 ГПа", "")
    document.add_paragraph("a")
    document.sections[0].footer.add_paragraph("E = 200 ГПа")
    for made, file in zip((book, document), files, strict=True):
        made.save(file)
        ((tab, grid),) = read_file(file.getvalue())
        assert (grid, tab.not_read) == ([["a"]], ["Comments, text boxes and footers are not read: E = 200 ГПа."])


def test_libreoffices_shares_and_rounded_numbers_are_read_as_shown():
    with zipfile.ZipFile(io.BytesIO(WAYS["ods"]([["1", "2"]]))) as archive:
        content = archive.read("content.xml").decode()
    content = content.replace('"float" office:value="1"', '"percentage" office:value="0.05"').replace(">1<", ">5%<")
    content = content.replace('office:value="2"', 'office:value="1.25"').replace(">2<", ">1,3<")
    assert grid_of(content.encode()) == [["5 %", "1.3"]]


def test_a_filtered_class_list_has_the_students_in_sight_with_the_group_of_their_merged_cell():
    book, file = openpyxl.Workbook(), io.BytesIO()
    names = ["Ёлкин Пётр", "Ким Ольга", "Ли Анна", "Пак Иван", "Цой Олег"]
    for row in [["Группа", "ФИО"], *([None if i else "ТМ-21", name] for i, name in enumerate(names))]:
        book.active.append(row)
    book.active.merge_cells("A2:A6")
    book.active.row_dimensions[2].hidden = book.active.row_dimensions[5].hidden = True
    book.save(file)
    roster = read_roster(find_blocks(file.getvalue()))
    assert [(entry.name, entry.group) for entry in roster.entries] == [(names[i], "ТМ-21") for i in (1, 2, 4)]
    assert roster.not_read[0].endswith("2, 5.")


@pytest.mark.parametrize("numbers", ["1 2 1", "1 2 3", "1. 2. 1."])
def test_a_grouped_reports_heading_over_the_row_numbers_names_no_groups(numbers):
    first, second, third = numbers.split()
    rows = [["Группа", ""], ["№ п/п", "ФИО"], ["ТМ-23", ""], [first, "Ёлкин Пётр"], [second, "Ким Ольга"]]
    roster = read_roster(find_blocks(WAYS["xlsx"]([*rows, ["ТМ-22", ""], [third, "Ли Анна"]])))
    assert [entry.group for entry in roster.entries] == ["ТМ-23", "ТМ-23", "ТМ-22"]


def test_groups_that_are_numbers_stay_groups():
    rows = [["Группа", "ФИО"], ["1", "Ёлкин Пётр"], ["1", "Ким Ольга"], ["2", "Ли Анна"]]
    assert [entry.group for entry in read_roster(find_blocks(WAYS["xlsx"](rows))).entries] == ["1", "1", "2"]
