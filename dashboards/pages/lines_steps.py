"""The steps of the Lines page. Each has its own charts, inputs, figures and verdict."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from ...answers import Answer, attempt, once
from ...charts import hydrostatic_charts, lines_charts, oblique_chart
from ...files.tables_out import as_html
from ...studies.finding import Finding
from ...studies.form.hold import Bounds, Hold, bounds_of
from ...studies.form.lines import Lines
from ...studies.form.shown import lines_in, quick_table
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..components.readout import Figure
from ..components.sheet import Sheet
from ..settings import Setting
from ..workbench import Workbench
from .base import share

HOLD = Setting("hold", Hold, of_one_ship=True)
OF_THE_FORM = (
    Figure("volume_m3", "Volume", 4, "moulded"),
    Figure("block_coefficient", "Block CB", 3),
    Figure("midship_coefficient", "Midship CM", 3),
    Figure("waterplane_coefficient", "Waterplane CW", 3),
    Figure("lcb_percent", "LCB", 3, "forward of the middle"),
    Figure("wetted_area_m2", "Wetted area"),
    Figure("entrance_angle_deg", "Entrance angle", 3, "half the angle"),
)
_HEADINGS = {
    "draught_m": "Draught",
    "displacement_t": "Δ",
    "volume_m3": "∇",
    "wetted_area_m2": "S",
    "waterplane_area_m2": "AW",
    "lcb_m": "LCB",
    "lcf_m": "LCF",
    "kb_m": "KB",
    "kmt_m": "KMT",
    "kml_m": "KML",
    "tpc_t_cm": "To sink",
    "mct_tm_cm": "To trim",
    "block_coefficient": "CB",
    "midship_coefficient": "CM",
    "waterplane_coefficient": "CW",
}


class Step:
    """What one tab of the page shows of a ship that has lines."""

    title: ClassVar[str]
    chart_names: ClassVar[Sequence[str]] = ()
    form: ClassVar[Sequence[Group]] = ()
    """Its own inputs, which stand above the ship's."""
    key_figures: ClassVar[Sequence[Figure]] = OF_THE_FORM

    def __init__(self, bench: Workbench) -> None:
        self.bench = bench
        self.charts = {name: LiveChart(name) for name in self.chart_names}
        self.actions: list[Any] = []

    def layout(self) -> Any:
        """Its charts and tables, arranged."""
        raise TypeError(f"{type(self).__name__} does not say what it shows")

    def draw(self, found: Lines) -> None:
        """Bring them up to date."""

    def figures(self) -> list[Figure]:
        """Its key figures."""
        return list(self.key_figures)

    def values(self) -> Mapping[str, float]:
        """Those of its key figures that are not hydrostatics."""
        return {}

    def findings(self) -> list[Finding]:
        """What leads the verdict."""
        return []


class Drawing(Step):
    """The lines."""

    title, chart_names = "Drawing", ("body plan", "oblique view", "form curves", "plans")

    def layout(self) -> Any:
        body, oblique, curves, plans = self.charts.values()
        upper = share(56, share(36, body), share(34, oblique), share(30, curves), across=True)
        return share(1, upper, share(44, plans))

    def draw(self, found: Lines) -> None:
        bench = self.bench
        makers = (lines_charts.body_plan, oblique_chart.of_ship, lines_charts.form_curves, lines_charts.plans)
        for live, make in zip(self.charts.values(), makers, strict=True):
            live.draw(make(bench.assessment, bench.units, bench.pins))


class Hydrostatics(Step):
    """The curves over draught, and their table."""

    title, chart_names = "Hydrostatics", ("hydrostatic curves",)
    key_figures = (
        Figure("displacement_t", "Displacement", 4, "moulded"),
        Figure("waterplane_area_m2", "Waterplane area"),
        Figure("kb_m", "KB"),
        Figure("kmt_m", "Transverse KM"),
        Figure("lcf_percent", "LCF", 3, "forward of the middle"),
        Figure("tpc_t_cm", "Mass to sink"),
        Figure("mct_tm_cm", "Moment to trim"),
    )

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.sheet = Sheet()

    def layout(self) -> Any:
        return share(1, share(58, self.charts["hydrostatic curves"]), share(42, self.sheet))

    def draw(self, found: Lines) -> None:
        bench = self.bench
        self.charts["hydrostatic curves"].draw(hydrostatic_charts.curves(bench.assessment, bench.units, bench.pins))
        table = quick_table(bench.assessment).result
        self.sheet.html = "" if table is None else as_html(table[::-1], _HEADINGS, bench.units)

    def findings(self) -> list[Finding]:
        if reason := quick_table(self.bench.assessment).reason:
            return [Finding("bad", reason)]
        text = "Other draughts than the ship's are on a coarse grid here. Export has every column, on the fine one."
        return [Finding("note", text)]


def _bounds(bench: Workbench) -> Bounds:
    return bounds_of(HOLD.of(bench), lines_in(bench.assessment).or_raise().table)


@once
def _hold_volume(bench: Workbench) -> Answer[float]:
    return attempt(lambda: _bounds(bench).volume(lines_in(bench.assessment).or_raise().table))


class HoldStep(Step):
    """The volume between two bulkheads."""

    title, chart_names = "Hold", ("hold", "hold areas")
    form = (Group("Hold", HOLD.of, estimates=lambda bench: _bounds(bench)._asdict()),)
    key_figures = (
        Figure("hold_volume_m3", "Hold's volume", 4, "moulded"),
        Figure("hold_length_m", "Its length"),
        Figure("hold_depth_m", "Its depth"),
        Figure("volume_m3", "Hull under water", 4, "moulded"),
    )

    def layout(self) -> Any:
        return share(1, *(share(1, chart) for chart in self.charts.values()))

    def draw(self, found: Lines) -> None:
        hold, units, volume = _bounds(self.bench), self.bench.units, _hold_volume(self.bench)
        self.charts["hold"].draw(hydrostatic_charts.hold_in_profile(found, hold, units))
        if volume.result is None:
            self.charts["hold areas"].draw(lines_charts.no_lines("", volume.reason, units))
        else:
            self.charts["hold areas"].draw(hydrostatic_charts.hold_areas(found, hold, units))

    def values(self) -> Mapping[str, float]:
        hold, volume = _bounds(self.bench), _hold_volume(self.bench).result
        if volume is None:
            return {}
        sizes = {"hold_length_m": hold.fore_m - hold.aft_m, "hold_depth_m": hold.top_m - hold.floor_m}
        return {"hold_volume_m3": volume, **sizes}

    def findings(self) -> list[Finding]:
        if reason := _hold_volume(self.bench).reason:
            return [Finding("bad", reason)]
        hold, text = HOLD.of(self.bench), "The volume is from side to side, with nothing taken off for structure."
        if hold.aft_m is None or hold.fore_m is None:
            text += " A grey bulkhead is only a start: type your own."
        if hold.top_m is None:
            text += " The top is the table's: type the height of your deck."
        return [Finding("note", text)]
