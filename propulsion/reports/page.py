"""A report's sections as one HTML page, which needs no other file and prints on A4."""

import re
from collections.abc import Iterator, Sequence
from html import escape
from xml.etree import ElementTree

import pandas as pd

from ..drawing.chart import Chart
from ..drawing.picture import picture
from ..files.tables_out import as_html
from ..model.glossary import label_of
from ..model.wording import in_page_words
from ..notes import sentence
from ..progress import counted
from ..studies.finding import Finding
from ..units import Units, rounded
from ..working.steps import STYLE as WORKING_STYLE
from .section import Section
from .sections import version

_STYLE = """
@page { size: A4; margin: 15mm 15mm 17mm;
  @bottom-right { content: counter(page) " / " counter(pages); font: 8pt Arial, sans-serif; color: #66707a; } }
body { font: 10pt/1.4 Helvetica, Arial, sans-serif; color: #1f2933; max-width: 180mm; margin: 0 auto;
  overflow-wrap: break-word; print-color-adjust: exact; }
@media screen { body { padding: 12mm 4mm; } }
h1 { font-size: 19pt; margin: 0; }
h2 { font-size: 13pt; color: #24557a; border-bottom: 1.5px solid #24557a; margin: 7mm 0 2mm; }
h3 { font-size: 10pt; margin: 4mm 0 1mm; }
h2, h3, h2 ~ p, .working > p:has(+ p, + h3) { break-after: avoid; }
section > p:last-child { break-after: auto; }
p { margin: 1.5mm 0; }
.about, .footnote { color: #66707a; font-size: 8.5pt; margin: 1mm 0; }
.good, .warning, .bad, .note { border-left: 4px solid #c5ccd3; padding-left: 2mm; }
.good { border-color: #009e73; } .warning { border-color: #e69f00; } .bad { border-color: #c62828; font-weight: bold; }
.whole table:not(:has(th:nth-child(4), .long)) { width: 60%; }
table { width: 100%; border-collapse: collapse; font-size: 8.5pt; line-height: 1.25; }
th, td { padding: 0.6mm 1.3mm; text-align: right; border-bottom: 1px solid #e3e7eb; }
th { vertical-align: bottom; border-color: #6b7580; }
td { vertical-align: top; }
.words { text-align: left; }
tr, figure, .whole { break-inside: avoid; }
.list { columns: 2; column-gap: 8mm; }
.list table { break-inside: avoid; table-layout: fixed; margin-bottom: 3mm; }
.list caption { text-align: left; font-weight: bold; padding: 0.6mm 1.3mm; border-bottom: 1px solid #6b7580; }
.list td:first-child { width: 42%; }
.list td.origin { width: 17%; font-style: italic; color: #66707a; }
.list .assumed { background: #fdf3dc; }
figure { margin: 5mm 0 0; }
figure svg { display: block; width: 100%; height: auto; }
.working { font-size: 9pt; margin-top: 4mm; }
.working math { font-size: 9pt; margin: 2px 0; }
.working li { padding: 2px 6px; }
.working .source, .working .remark { font-size: 8pt; }
"""
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
_WIDTH_MM, _LEAST_HEIGHT_MM, _TICK_MM = 180, 108, 6
_SHORT_TABLE = 30


def _list(rows: pd.DataFrame, caption: str = "") -> str:
    """Rows that each have their own unit."""
    lines = []
    for row in rows.to_dict("records"):
        value, origin = row["value"], row.get("origin")
        if not isinstance(value, str):
            value = (rounded(value) if origin in (None, "estimated") else f"{value:,g}").replace("-", "−")
        lines.append(
            f'<tr class="{escape(origin or "")}"><td class="words">{escape(row.get("input") or row["quantity"])}</td>'
            f"<td>{escape(value)} {escape(row['unit'])}</td>"
            + ("" if origin is None else f'<td class="origin">{escape(origin)}</td>')
            + "</tr>"
        )
    return f"<table>{f'<caption>{escape(caption)}</caption>' * bool(caption)}{''.join(lines)}</table>"


def _grid(table: pd.DataFrame, units: Units) -> str:
    """Columns under headings, with the notes numbered beneath."""
    remarks = [[part for part in text.split("; ") if part] for text in table.get("notes", ())]
    notes = list(dict.fromkeys(part for parts in remarks for part in parts))
    table = table.drop(columns="notes", errors="ignore")
    if notes:
        table["notes"] = [", ".join(str(notes.index(part) + 1) for part in parts) for parts in remarks]
    footnotes = (
        f'<p class="footnote">{at}. {escape(sentence(in_page_words(note, units)))}</p>'
        for at, note in enumerate(notes, 1)
    )
    return as_html(table, {name: label_of(name) for name in table.columns}, units) + "".join(footnotes)


def _table(title: str, table: pd.DataFrame, section: Section, units: Units) -> str:
    heading = f"<h3>{escape(title)}</h3>" * (title.lower() not in section.title.lower())
    if "unit" not in table:
        return f'<div class="{"whole" * (len(table) <= _SHORT_TABLE)}">{heading}{_grid(table, units)}</div>'
    if "part" in table:
        lists = [_list(rows, str(part)) for part, rows in table.groupby("part", sort=False)]
    else:
        half = (len(table) + 1) // 2
        lists = [_list(table.iloc[:half]), _list(table.iloc[half:])]
    return f'{heading}<div class="list">{"".join(lists)}</div>'


def _paragraph(text: str | Finding) -> str:
    return f"<p>{escape(text)}</p>" if isinstance(text, str) else f'<p class="{text.level}">{escape(text.text)}</p>'


def _figure(chart: Chart) -> str:
    """A chart of stacked strips has many ticks, and gets the height for them."""
    height = min(max(_LEAST_HEIGHT_MM, _TICK_MM * len(chart.y.ticks or ()) + 30 * bool(chart.top)), 150)
    svg = picture(chart, "svg", (_WIDTH_MM, height)).decode()
    return f'<figure aria-label="{escape(chart.title)}">{svg}</figure>'


def _run(row: ElementTree.Element) -> Iterator[ElementTree.Element]:
    """The parts of a formula that stand outside every root, power and fraction."""
    for part in row:
        if part.tag == "mrow" and not part.attrib:
            yield from _run(part)
        else:
            yield part


def _breakable(formula: re.Match[str]) -> str:
    """Browsers do not wrap a formula, so it is cut into several before its signs, where a line may then end."""
    terms, before = [""], "="
    for part in _run(ElementTree.fromstring(formula[0])):
        if part.tag == "mo" and part.text in ("+", "−", "×") and before not in ("=", "("):
            part.set("form", "infix")
            terms.append("")
        before = part.text or ""
        terms[-1] += ElementTree.tostring(part, encoding="unicode", short_empty_elements=False)
    return "<span>" + "<wbr>".join(f"<math>{term}</math>" for term in terms) + "</span>"


def _section(section: Section, units: Units) -> str:
    parts = [
        f"<h2>{escape(section.title)}</h2>",
        *map(_paragraph, section.text),
        *(_table(title, table, section, units) for title, table in section.tables.items() if len(table)),
        *map(_figure, section.charts),
        *(re.sub("<math>.*?</math>", _breakable, working.html()) for working in section.working),
    ]
    return "\n".join(["<section>", *parts, "</section>"])


def document(title: str, body: Sequence[str], style: str = "") -> str:
    """A printable page around pieces of HTML. It forbids itself scripts and requests."""
    return "\n".join(
        [
            '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{escape(title)}</title><style>{WORKING_STYLE}{_STYLE}{style}</style></head><body>",
            f"<h1>{escape(title)}</h1>",
            *body,
            "</body></html>\n",
        ]
    )


def page(title: str, sections: Sequence[Section], units: Units) -> str:
    """The whole report. All text is escaped."""
    about = f'<p class="about">Powering report by Propulsion {version()}. Units: {escape(units.title)}.</p>'
    return document(title, [about, *(_section(section, units) for section in counted(sections))])
