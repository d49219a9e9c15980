"""The ways in which people save a table."""

import csv
import io
from html import escape

import openpyxl
import xlwt
from odf import opendocument, table, text


def delimited(separator, encoding, ending="\r\n", before="", **options):
    def save(rows):
        file = io.StringIO()
        csv.writer(file, delimiter=separator, lineterminator=ending, **options).writerows(rows)
        return (before + file.getvalue()).encode(encoding)

    return save


def xlsx(rows, *more):
    """Digits go in as numbers, with a format that shows their leading zeros."""
    book, file = openpyxl.Workbook(), io.BytesIO()
    for number, some in enumerate((rows, *more), 1):
        sheet = book.create_sheet(f"ТМ-{number}")  # after an empty first sheet
        for r, row in enumerate(some, 1):
            for c, cell in enumerate(row, 1):
                made = sheet.cell(r, c, int(cell) if cell.isdigit() else cell or None)
                made.number_format = "0" * len(cell) if cell.isdigit() else "General"
    book.save(file)
    return file.getvalue()


def xls(rows):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Лист1")
    styles = {size: xlwt.easyxf(num_format_str="0" * size) for size in range(1, 9)}
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            sheet.write(r, c, *((int(cell), styles[len(cell)]) if cell.isdigit() else (cell,)))
    book.save(file)
    return file.getvalue()


def ods(rows):
    book, sheet, file = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Лист1"), io.BytesIO()
    for row in rows:
        sheet.addElement(line := table.TableRow())
        for cell in row:
            line.addElement(
                made := table.TableCell(**({"valuetype": "float", "value": int(cell)} if cell.isdigit() else {}))
            )
            made.addElement(text.P(text=cell))
        line.addElement(table.TableCell(numbercolumnsrepeated=16000))
    sheet.addElement(rest := table.TableRow(numberrowsrepeated=1_000_000))
    rest.addElement(table.TableCell(numbercolumnsrepeated=16000))
    book.spreadsheet.addElement(sheet)
    book.write(file)
    return file.getvalue()


def html(rows):
    lines = ("".join(f"<td>{escape(cell)}</td>" for cell in row) for row in rows)
    return f"<html><table><tr>{'</tr><tr>'.join(lines)}</tr></table></html>".encode("cp1251")


WAYS = {
    "comma": delimited(",", "utf-8", "\n"),
    "Excel's UTF-8": delimited(";", "utf-8-sig"),
    "Windows": delimited(";", "cp1251"),
    "DOS": delimited(";", "cp866"),
    "KOI8": delimited(",", "koi8-r", "\n"),
    "old Mac": delimited(";", "mac-cyrillic", "\r"),
    "Unicode text": delimited("\t", "utf-16"),
    "UTF-16 with no mark": delimited("\t", "utf-16-be"),
    "all quoted": delimited(",", "utf-8", quoting=csv.QUOTE_ALL),
    "declared separator": delimited("|", "utf-8", before="sep=|\r\n"),
    "xlsx": xlsx,
    "xls": xls,
    "ods": ods,
    "HTML as xls": html,
}
