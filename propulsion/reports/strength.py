"""A report's section on the thickness of the blades."""

from ..charts import thickness_chart
from ..model.wording import in_page_words
from ..propeller.thickness_rule import SOURCE
from ..studies.assessment import Assessment
from ..studies.finding import Finding
from ..studies.running.blade_thickness import Thickness
from ..studies.running.thickness_verdict import judge_thickness
from ..studies.trade.variants import pins_of
from ..units import Units
from ..working.thickness import of_thickness
from .section import Section


def blade_strength(ship: Assessment, units: Units) -> Section | None:
    """The least thickness beside the series' own. A waterjet has no such section."""
    if not ship.ship.propulsor.has_pitch:
        return None
    thickness = Thickness.of_ship(ship.ship)
    verdict = [Finding(level, in_page_words(text, units)) for level, text in judge_thickness(ship.ship)]
    method = (
        f"The formula is that for solid propellers ({SOURCE}), at {units.text('power_kw', thickness.power_kw)} and "
        f"{thickness.rpm:.4g} rpm. It was seen in one transcription only, and the materials' figures are unchecked."
    )
    return Section(
        "Blade thickness",
        [*verdict, method],
        {"Blade thickness": thickness.frame()},
        [thickness_chart.of_ship(ship, units, pins_of(ship.ship))],
        [of_thickness(ship.ship, units)],
    )
