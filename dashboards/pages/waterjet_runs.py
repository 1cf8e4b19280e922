"""The self-propulsion test of a model with waterjets."""

from typing import ClassVar

from ...charts.table_chart import over
from ...measurements import waterjet_runs
from ...notes import sentence
from ...ship import Ship
from ...studies.finding import Finding
from ...working.waterjet_runs import of_jet_test
from ..components.form import Group
from ..components.readout import Figure
from ..workbench import Workbench
from .base import Tables
from .measured import MeasuredPage, Shown, holder

_FACTORS = ("flow_m3_s", "gross_thrust_n", "wake_fraction", "thrust_deduction")
_EFFICIENCIES = ("hull_efficiency", "system_efficiency", "pump_efficiency", "propulsive_efficiency")
_LABELS = (
    "Flow",
    "Gross thrust",
    "Wake fraction",
    "Thrust deduction",
    "Hull eff.",
    "Jet eff.",
    "Pump eff.",
    "The whole",
)


def _tested(bench: Workbench) -> Ship:
    return holder(bench, "jet_test")


_FORM = (
    Group("Waterjet test", lambda bench: _tested(bench).jet_test, starts=lambda _: {"boundary_layer_m": 0.03}),
    Group("The ship's jet", lambda bench: _tested(bench).waterjet),
    Group("The ship", _tested, ("speed_knots", "shafts")),
)


class JetTestPage(MeasuredPage):
    """A model with waterjets: flow, thrust deduction, wake and the three efficiencies."""

    title, menu = "Waterjet test", "Measure"
    form = _FORM
    record, slot = "jet_test", "waterjet-test"
    places: ClassVar[dict[str, float]] = {"jet factors": 1, "jet efficiencies": 1}
    adoption = "Put it on the ship"

    def analyse(self, ship: Ship) -> Shown:
        test, units = waterjet_runs.recorded(ship), self.bench.units
        row = test.nearest(ship.speed_knots)
        run = test.runs.iloc[row]
        charts = [
            over(test.runs, "speed_m_s", names, title, "Of the model, for one jet (Shingo 2008).", units, row)
            for title, names in (("Flow and factors", _FACTORS), ("Efficiencies", _EFFICIENCIES))
        ]
        figures = [Figure(name, label, 3) for name, label in zip(_FACTORS + _EFFICIENCIES, _LABELS, strict=True)]
        which = (
            f"The figures are of the run at {run['speed_m_s']:.3g} m/s, which is {run['speed_knots']:.3g} kn on the "
            "ship."
        )
        findings = [
            Finding("note", f"{which} Its wake goes on the ship unscaled."),
            *(Finding("warning" if note.out_of_range else "note", sentence(note.text)) for note in test.remarks),
        ]
        values = {figure.name: float(run[figure.name]) for figure in figures}
        tables: Tables = {"Waterjet test": test.runs.copy}
        return Shown(
            charts, figures, values, findings, tables, of_jet_test(test, units, row), lambda: test.applied_to(ship)
        )
