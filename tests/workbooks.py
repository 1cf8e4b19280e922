"""Small workbooks in each format. A sheet is a list of rows, and one whose title begins with a dot is hidden."""

import datetime as dt
import io
import struct
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import xlwt


def _zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, part in parts.items():
            archive.writestr(zipfile.ZipInfo(name), part)
    return file.getvalue()


def _saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _cells(rows):
    return (
        (down, across, cell) for down, row in enumerate(rows) for across, cell in enumerate(row) if cell is not None
    )


def xlsx(sheets, formats=None):
    """`formats` gives that of a column's numbers, by its place from 0."""
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title.lstrip("."))
        sheet.sheet_state = "hidden" if title.startswith(".") else "visible"
        for down, across, value in _cells(rows):
            cell = sheet.cell(down + 1, across + 1, value)
            cell.number_format = (formats or {}).get(across, cell.number_format)
    return _saved(book)


def xls(sheets, formats=None):
    book = xlwt.Workbook()
    for title, rows in sheets.items():
        sheet = book.add_sheet(title.lstrip("."))
        sheet.visibility = int(title.startswith("."))
        for down, across, value in _cells(rows):
            code = "yyyy-mm-dd hh:mm" if isinstance(value, dt.datetime) else (formats or {}).get(across, "General")
            sheet.write(down, across, value, xlwt.easyxf(num_format_str=code))
    return _saved(book)


def _ods_cell(value):
    if isinstance(value, str):
        return f'<table:table-cell office:value-type="string"><text:p>{escape(value)}</text:p></table:table-cell>'
    if isinstance(value, dt.datetime):
        return f'<table:table-cell office:value-type="date" office:date-value="{value.isoformat()}"/>'
    return (
        "<table:table-cell/>"
        if value is None
        else f'<table:table-cell office:value-type="float" office:value="{value}"/>'
    )


def ods(sheets):
    names = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    styles = "".join(
        f'<style:style style:name="{shown}" style:family="table"><style:table-properties table:display="{shown}"/>'
        "</style:style>"
        for shown in ("true", "false")
    )
    tables = "".join(
        f'<table:table table:name="{title.lstrip(".")}" table:style-name="{"false" if title[0] == "." else "true"}">'
        + "".join(f"<table:table-row>{''.join(map(_ods_cell, row or [None]))}</table:table-row>" for row in rows)
        + "</table:table>"
        for title, rows in sheets.items()
    )
    content = (
        f"<office:document-content {names}><office:automatic-styles>{styles}</office:automatic-styles>"
        f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return _zipped({"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def _record(kind, body=b""):
    """Of xlsb: a kind and a length, each in groups of seven bits."""

    def sevens(number):
        return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + sevens(number >> 7)

    return sevens(kind) + sevens(len(body)) + body


def _wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def _xlsb_sheet(cells):
    records = [_record(0x81), _record(0x94, bytes(16)), _record(0x91)]
    for down, across, value in cells:
        place = struct.pack("<II", across, 0)
        records.append(_record(0, struct.pack("<I", down) + bytes(13)))
        records.append(
            _record(6, place + _wide(value)) if isinstance(value, str) else _record(5, place + struct.pack("<d", value))
        )
    return b"".join([*records, _record(0x92), _record(0x82)])


def xlsb(sheets, far=()):
    """`far` are further cells of each sheet: a row, a column and a value."""
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    links = '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{}</Relationships>'
    link = '<Relationship Id="rId{}" Type="' + kind + '/{}" Target="{}"/>'
    listed = b"".join(
        _record(0x9C, struct.pack("<II", title[0] == ".", n) + _wide(f"rId{n}") + _wide(title.lstrip(".")))
        for n, title in enumerate(sheets, 1)
    )
    own = "".join(link.format(n, "worksheet", f"worksheets/sheet{n}.bin") for n in range(1, len(sheets) + 1))
    return _zipped(
        {
            "_rels/.rels": links.format(link.format(1, "officeDocument", "xl/workbook.bin")),
            "xl/workbook.bin": _record(0x83) + _record(0x8F) + listed + _record(0x90) + _record(0x84),
            "xl/_rels/workbook.bin.rels": links.format(own),
        }
        | {
            f"xl/worksheets/sheet{n}.bin": _xlsb_sheet([*_cells(rows), *far])
            for n, rows in enumerate(sheets.values(), 1)
        }
    )
