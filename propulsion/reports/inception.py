"""The report's section on where and when cavitation starts."""

import pandas as pd

from ..charts.entry import ENTRIES
from ..measurements.tank.inception import inception_of
from ..studies.assessment import Assessment
from ..studies.finding import Finding
from ..studies.inception.disc import stand_ins
from ..studies.inception.verdict import judge_inception
from ..studies.trade.variants import pins_of
from ..units import Units
from .inputs import rows_of
from .section import Section

TITLE = "Cavitation inception"


def inception(ship: Assessment, units: Units) -> Section | None:
    """Each kind's inception speed, with the inputs that count only here."""
    if not ship.ship.propulsor.has_pitch:
        return None
    answer = inception_of(ship)
    if (found := answer.result) is None:
        return Section(TITLE, [Finding("note", answer.reason)])
    inputs = pd.DataFrame(rows_of(ship.ship.inception, "Inception", units, estimates=stand_ins(ship.ship)))
    tables = {"Inception speeds": found.table(brief=True).reset_index(), "Inputs of inception": inputs}
    entries = [each for each in ENTRIES.values() if each.section == TITLE and each.reported(ship)]
    charts = [each.draw(ship, units, pins_of(ship.ship)) for each in entries]
    return Section(TITLE, judge_inception(found), tables, charts)
