"""Good inputs for every reader, and seeded ways to damage them: byte by byte, and value by value."""

import base64
import copy
import datetime as dt
import io
import re
import zipfile
import zlib
from contextlib import suppress
from functools import cache

import numpy as np
import tomli_w
from openpyxl import Workbook

import propulsion as pr
from propulsion.files import cases, links
from propulsion.reading.kinds import KINDS
from propulsion.reading.question import Question, merged
from propulsion.reading.slots import SLOTS
from propulsion.reading.tracks import read_any

from . import workbooks
from .tracks import gpx, nmea, sail, sentence

NAN, INF = float("nan"), float("inf")
NUMBERS = [0, 1, -1, 2, 0.5, 100, 1e-9, 1e-320, 1e12, 1e308, -1e308, NAN, INF, -INF, 2**63, 10**30, 10**400]
VALUES = [
    *NUMBERS,
    *(None, True, "", " ", "curve", "waterjet", "天鷹丸", "\ud800", "\0", dt.date(2024, 1, 1), dt.time(10)),
    *([], {}, [[]], [[1, 2], [3]], [[1, 2], [3, 4]], [{}], [1, "a"], [None], {"a": 1}, {"a": [1]}, [0, 0], [1], [True]),
]
KEYS = ["self", "cls", "name", "assumed", "method", "param", "", "_assumed", "format", "ship", "drive"]
CELLS = [
    *("", " ", "-", "0", "-1", "1", "1e308", "-1e308", "1e999", "1e-320", "9" * 400, "nan", "inf", "1,234", "1.234,5"),
    *(
        "50%",
        "%",
        "#N/A",
        "=1+1",
        '"',
        "１２",
        "²",
        "٣",
        "½",
        "(",
        "[kn]",
        "x10",
        "a\\b",
        "# a",
        "sep=;",
        'sep="',
        "天",
    ),
    *("10:00", "24:59:99", "0001-01-01 00:00+23:59", "9999-12-31 24:00", "03/04/2024", "2024-05-20", "1500-01-01"),
    *("2024-05-20T10:00:00.123456789Z", "0000-00-00", "000000", "120000e99", "120000inf", "now", "\ud800"),
]
SCRAPS = [
    *(bytes([letter]) for letter in b"\0\n\r\t \"'\\[]{}<>=,.;#$*&-e\xff\x81"),
    *(b'"""', b"'''", b"[" * 2000, b"{a=" * 2000, b"a." * 3000, b"9" * 400, b"9" * 5000, b"0x" + b"f" * 4000),
    *(b"1," * 60, b'"a",' * 60, b"\xef\xbb\xbf", b"\xff\xfe", b"<![CDATA[", b"<!--", b"&a;", b"\\u", b"<a>" * 2000),
]
ENCODINGS = ["Windows-31J", "ANSI", "Shift_JIS", "utf-16", "utf-7", "idna", "hex", "undefined", "", "iso-2022-jp", "\0"]


def damaged(random, content):
    """The bytes, with a few pieces changed, doubled, cut out or put in."""
    for _ in range(random.choice([1, 1, 2, 5])):
        start = random.randint(0, len(content))
        end = start + random.choice([0, 1, 1, 3, 20, 200, len(content)])
        new = random.choice([b"", random.randbytes(1), random.choice(SCRAPS), content[start:end] * 2])
        content = content[:start] + new + content[end:]
    return content


def with_odd_word(random, content, pattern):
    """The bytes, with one match of a pattern replaced."""
    found = list(re.finditer(pattern, content))
    if not found:
        return content
    start, end = random.choice(found).span()
    return content[:start] + random.choice(CELLS).encode(errors="replace") + content[end:]


@cache
def documents():
    """Every example, and a ship with the template of each kind of table."""
    ships = [pr.load_example(name) for name in pr.examples()]
    for slot in SLOTS.values():
        ships.append(pr.Ship())
        slot.put(ships[-1], KINDS[slot.kind].example)
    return [shortened(cases.to_document(ship)) for ship in ships]


def shortened(value):
    if isinstance(value, dict):
        return {key: shortened(inner) for key, inner in value.items()}
    return list(value[:60]) if isinstance(value, list | tuple) else value


def places(value):
    """Each table or list, with each of its keys. Only the first places of a list count."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(min(len(value), 3)):
            yield value, key
            yield from places(value[key])


def odd_document(random):
    document = copy.deepcopy(random.choice(documents()))
    for _ in range(random.choice([1, 1, 2, 3])):
        found = list(places(document))
        lists = [(owner, key) for owner, key in found if isinstance(owner[key], list) and key != "assumed"]
        owner, key = random.choice(lists if lists and random.random() < 0.3 else found)
        other, other_key = random.choice(list(places(random.choice(documents()))))
        way = random.randrange(6)
        if way == 0:
            del owner[key]
        elif way == 1 and isinstance(owner, dict):
            owner[random.choice([*KEYS, str(other_key)])] = copy.deepcopy(other[other_key])
        elif way == 2 and isinstance(owner[key], list):
            factor = random.choice([0, -1, 1e-320, 1e-160, 1e-9, 1e6, 1e9])
            owner[key] = [item * factor if isinstance(item, float) else item for item in owner[key]]
        else:
            owner[key] = copy.deepcopy(random.choice(random.choice([VALUES, NUMBERS])))
    return document


def odd_toml(random):
    if random.random() < 0.5:
        with suppress(TypeError):  # TOML has no None.
            return tomli_w.dumps(odd_document(random)).encode(errors="replace")
    return damaged(random, tomli_w.dumps(random.choice(documents())).encode())


def document(random):
    """A ship that is accepted can be saved, too."""
    cases.case_text(cases.from_document(odd_document(random))).encode()


def case(random):
    cases.parse_case(odd_toml(random), "case")


def link(random):
    packed = base64.urlsafe_b64encode(zlib.compress(odd_toml(random)))
    cases.from_document(links.unpack((damaged(random, packed) if random.random() < 0.2 else packed).decode("latin-1")))


def odd_rows(random, kind):
    """A kind's template, with some of its other columns, and some cells changed."""
    example = KINDS[kind].example
    rows = [list(example), *example.head(12).to_numpy().tolist()]
    if KINDS[kind].grid and random.random() < 0.5:
        rows = [["Load (%) \\ rpm", 200, 260, 330], [25, 210, 215, 225], [50, 198, 197, 203], [100, "", "", 193]]
    for _ in range(random.choice([0, 1, 1, 2, 4])):
        row, at, way = random.choice(rows), random.randrange(len(rows[0]) or 1), random.randrange(9)
        column = random.choice(KINDS[kind].columns)
        if way == 0:
            rows = rows[: random.randint(1, len(rows))]
        elif way == 1:
            rows.insert(random.randint(0, len(rows)), list(random.choice([row, [random.choice(CELLS)]])))
        elif way == 2:
            del row[at:]
        elif way == 3:
            rows[0][at : at + 1] = [random.choice([column.name, column.label])]
        elif way in (4, 5):
            cell, place = random.choice(CELLS), slice(at, at + 1) if way == 4 else slice(0, 0)
            for count, each in enumerate(rows[1:]):
                usual = f"2024-05-20 10:{count:02}" if column.quantity.form == "time" else count + 1
                each[place] = [cell if len(cell) % 2 else usual]
            rows[0][place] = [column.name]
        elif way == 6 and any(rows):
            rows = [[each[at] if at < len(each) else "" for each in rows] for at in range(max(map(len, rows)))]
        else:
            row[at : at + 1] = [random.choice(CELLS)]
    return rows


def read_and_answer(random, content, kind):
    """Read as a user does, who answers each question somehow and puts the table into a ship."""
    options = {}
    for _ in range(4):
        try:
            reading = read_any(content, "table", kind, **options)
        except Question as question:
            numbers = {name: random.choice([1e-300, 1, 25, 1500, 1e12]) for name in question.asks}
            options = merged(options, random.choice(list(question.choices.values()) or [numbers]))
        else:
            slot = next((slot for slot in SLOTS.values() if slot.kind == kind), None)
            return slot and slot.put(pr.Ship(), reading.table)


def text_table(random, kind=None):
    kind, separator = kind or random.choice(list(KINDS)), random.choice([",", ";", "\t", "  ", "|"])
    text = "\n".join(separator.join(map(str, row)) for row in odd_rows(random, kind))
    content = text.encode(random.choice(["utf-8", "utf-8", "utf-16", "cp932"]), "replace")
    read_and_answer(random, random.choice([text, content, damaged(random, content)]), kind)


def workbook(random):
    kind, book, file = random.choice(list(KINDS)), Workbook(), io.BytesIO()
    for row in odd_rows(random, kind):
        book.active.append([cell.encode(errors="replace").decode() if isinstance(cell, str) else cell for cell in row])
    book.active.cell(2, 1).number_format = random.choice(["General", "General", "0%", "h:mm", "[h]:mm", "yyyy-mm-dd"])
    book.save(file)
    with zipfile.ZipFile(file) as archive:
        parts = {name: archive.read(name) for name in archive.namelist() if not name.startswith("docProps")}
    name, way = random.choice([*parts, *["xl/worksheets/sheet1.xml"] * 5]), random.randrange(5)
    if way == 0:
        parts[name] = damaged(random, parts[name])
    elif way in (1, 2):
        parts[name] = with_odd_word(random, parts[name], rb'(?<==")[^"]*|(?<=<v>)[^<]*')
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, part in parts.items():
            archive.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED)
    read_and_answer(random, damaged(random, file.getvalue()) if way == 3 else file.getvalue(), kind)


def old_workbook(random):
    kind, write = random.choice(list(KINDS)), random.choice([workbooks.xls, workbooks.xlsb, workbooks.ods])
    rows = [
        [cell[:999].encode(errors="replace").decode() if isinstance(cell, str) else cell for cell in row]
        for row in odd_rows(random, kind)
    ]
    content = write({"Table": rows})
    read_and_answer(random, random.choice([content, damaged(random, content)]), kind)


@cache
def fixes():
    return sail(np.full(6, 15.0), 70)


def nmea_log(random):
    """A changed field gets a right checksum, or it would only be skipped."""
    lines = "\n".join(nmea(fixes(), kind) for kind in random.choices(["RMC", "GGA"], k=2)).split()
    lines.append(sentence("GPGLL,3500.00,N,13930.00,E,100007.00,A"))
    for _ in range(random.randrange(5)):
        at = random.randrange(len(lines))
        lines[at] = sentence(with_odd_word(random, lines[at][1:-3].encode("latin-1"), rb"[^,]+").decode("latin-1"))
    content = "\n".join(line[:-3] for line in lines) if random.random() < 0.4 else "\n".join(lines)
    read_and_answer(random, random.choice([content, damaged(random, content.encode())]), "track")


def gpx_file(random):
    content = f'<?xml version="1.0" encoding="{random.choice([*ENCODINGS, *["UTF-8"] * 20])}"?>{gpx(fixes())}'.encode()
    for _ in range(random.randrange(4)):
        content = with_odd_word(random, content, rb'(?<==")[^"]*|(?<=<time>)[^<]*')
    read_and_answer(random, random.choice([content, content, damaged(random, content)]), "track")


def track_table(random):
    text_table(random, "track")


TARGETS = {
    each.__name__: each
    for each in (document, case, link, text_table, workbook, old_workbook, nmea_log, gpx_file, track_table)
}
