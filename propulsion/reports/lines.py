"""The report's section on the hull's lines and their hydrostatics."""

import numpy as np

from ..charts import lines_charts
from ..model.wording import in_page_words
from ..notes import sentence
from ..studies.assessment import Assessment
from ..studies.finding import Finding
from ..studies.form.hydrostatics import over_draught
from ..studies.form.lines import Lines
from ..studies.form.shown import lines_in
from ..studies.trade.variants import pins_of
from ..units import Units
from ..working.lines import of_lines
from .section import Section

TITLE = "Lines and hydrostatics"
_SHARES = np.array([0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2])
"""The draughts of the tables, over the ship's own."""
_TABLES = {
    "Displacement over draught": ["volume_m3", "displacement_t", "wetted_area_m2", "lcb_m", "kb_m", "tpc_t_cm"],
    "Waterplane over draught": ["waterplane_area_m2", "lcf_m", "bmt_m", "kmt_m", "bml_m", "mct_tm_cm"],
    "Form over draught": [
        *("block_coefficient", "midship_coefficient", "prismatic_coefficient", "waterplane_coefficient"),
        *("lcb_percent", "entrance_angle_deg"),
    ],
}


def _draughts(found: Lines) -> list[float]:
    """Those at which the table has a hull."""
    shape = found.table.shape()
    lowest = min(each.z[np.argmax(each.y > 0)] for each in shape.sections if each.y.any())
    return [each for each in _SHARES * found.draught_m if lowest < each <= shape.top or each == found.draught_m]


def lines(ship: Assessment, units: Units) -> Section | None:
    """The body plan and the hydrostatics. A craft without lines has no such section, unless it has offsets."""
    own, answer = ship.ship.hull.offsets, lines_in(ship)
    sheets = {} if own is None else {"Offsets": own.frame()}
    if (found := answer.result) is None:
        reason = Finding("warning", in_page_words(answer.reason, units))
        return None if own is None else Section(TITLE, [reason], sheets=sheets)
    rows = over_draught(found.table, ship.ship.water, _draughts(found))
    text = [
        f"{found.kind}. The figures are moulded, and on an even keel. Heights count from the base, and lengths forward "
        f"from the origin of the offsets, where the waterline runs from {units.text('x_m', found.afloat.ends[0])} to "
        f"{units.text('x_m', found.afloat.ends[1])}.",
        *(["The table of offsets is in the case file, and in this report as a workbook."] if sheets else []),
    ]
    remarks = [Finding(note.level, sentence(in_page_words(note.text, units))) for note in found.remarks]
    working = of_lines(ship.ship, units)
    working.sections[-1].conclusion = ""  # The remarks stand above.
    return Section(
        TITLE,
        [*text, *remarks],
        {title: rows[["draught_m", *names]] for title, names in _TABLES.items()},
        [lines_charts.body_plan(ship, units, pins_of(ship.ship))],
        [working],
        sheets,
    )
