"""Sato's eight charts. Each is the same family of open-water curves, plotted in other coordinates."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, Layer, Style, curve, log_axis, nothing, points
from ..drawing.contours import Contour, Labeller, Preference, framed, trace
from ..numerics import Array, multiples, round_step, widen
from ..propeller import loading
from ..propeller.curves import Load, Point
from ..studies.assessment import Assessment
from ..studies.design.optimum import best_rpm_for, optimum_for
from ..studies.design.series_lines import Members, SeriesLines, lines_of
from ..studies.running.duty_point import DutyPoint
from ..studies.trade.variants import Pins
from ..units import KILO, KNOT, MINUTE, Units
from . import marks

Place = tuple[Array, Array]


@dataclass(frozen=True)
class Scene:
    """What a view needs besides the family: the ship's duty, its water and the display units."""

    duty: DutyPoint
    density: float
    units: Units
    pitches: tuple[float, float]

    def running_at(self, point: Point, given: str) -> Place:
        """The revolutions a second and the diameter in m at which each point takes the duty's thrust or power."""
        speed = self.duty.advance_speed_knots * KNOT
        force = {given: (self.duty.thrust_kn if given == "thrust" else self.duty.power_kw) * KILO}
        at_one = loading.load(speed, self.density, revolutions=1.0, **force)
        revolutions = np.sqrt(at_one.of(point) / at_one.value)
        return revolutions, speed / (revolutions * point.j)

    def on_map(self, revolutions: Array, diameter: Array) -> Place:
        """As the axes of a map show them."""
        return revolutions * MINUTE, self.units.of("diameter_m").show(diameter)


@dataclass(frozen=True)
class View:
    """One of the eight: its title, where it puts a point, its axes, and what it draws contours of."""

    title: str
    place: Callable[[Members, Scene], Place]
    axes: Callable[[Array, Array, Scene], tuple[Axis, Axis]]
    contours: tuple[str, ...]
    caption: Callable[[Scene], str]


def _pitch_axis(y: Array, scene: Scene) -> Axis:
    return Axis("Pitch ratio P/D", widen(min(scene.pitches[0], *y), max(scene.pitches[1], *y), 0.1))


def _load_view(title: str, label: str, formula: str, load: Load) -> View:
    def axes(x: Array, y: Array, scene: Scene) -> tuple[Axis, Axis]:
        lightest = 0.08 / 1.15**load.exponent * (1.4 if load.coefficient == "kq" else 1)
        heaviest = 10.0 ** np.ceil(np.log10(max(0.3 / 0.3**load.exponent, *(2 * x))))
        return log_axis(label, min([lightest, *x]), heaviest), _pitch_axis(y, scene)

    def place(members: Members, scene: Scene) -> Place:
        return load.value * load.of(members.point), members.pitch_ratio

    return View(title, place, axes, ("j", "efficiency"), lambda scene: f"{label} = {formula}")


def _map_view(given: str) -> View:
    def axes(x: Array, y: Array, scene: Scene) -> tuple[Axis, Axis]:
        across = widen(0.62 * x.min(), 1.3 * x.max(), round_step(x.max(), 20))
        up = widen(0.8 * y.min(), 1.22 * y.max(), round_step(y.max(), 20))
        return Axis("Shaft speed (rpm)", across), Axis(scene.units.heading("Diameter", "diameter_m"), up)

    def caption(scene: Scene) -> str:
        name = "thrust_kn" if given == "thrust" else "power_kw"
        amount = scene.units.text(name, getattr(scene.duty, name))
        return (
            f"For {'a thrust' if given == 'thrust' else 'an open-water power'} of {amount} at a speed of advance of "
            f"{scene.duty.advance_speed_knots:.2f} kn"
        )

    def place(members: Members, scene: Scene) -> Place:
        return scene.on_map(*scene.running_at(members.point, given))

    return View(f"Diameter over rpm, for a {given}", place, axes, ("pitch_ratio", "efficiency"), caption)


def _root_bp(members: Members, scene: Scene) -> Place:
    at_one = loading.load_at_bp(1.0, scene.density)
    return np.sqrt(scene.units.of("bp").show(np.sqrt(at_one.of(members.point) / at_one.value))), members.pitch_ratio


_OPEN_WATER = {"eta curves": ("efficiency", 1), "kt curves": ("kt", 1), "kq curves": ("kq", 10)}
_DOTTED = style.line(style.GREY, 1, "dotted")

# The style and legend of each family of lines, and where its labels are best placed.
_CONTOURS: dict[str, tuple[Style, str, Preference]] = {
    "efficiency": (style.line(style.BLUE, 1.2), "Efficiency η₀", lambda across, up: abs(up - 0.6)),
    "j": (_DOTTED, "J", lambda across, up: -up - 0.2 * across),
    "delta": (_DOTTED, "δ", lambda across, up: -up - 0.2 * across),
    "pitch_ratio": (_DOTTED, "P/D", lambda across, up: -up - 0.2 * across),
    "eta curves": (style.line(style.BLUE, 1.2), "Efficiency η₀", lambda across, up: abs(up - 0.42) - across),
    "kt curves": (style.line(style.GREY, 1), "KT", lambda across, up: across),
    "kq curves": (_DOTTED, "10 KQ", lambda across, up: across),
}

VIEWS = {
    "power-map": _map_view("power"),
    "thrust-map": _map_view("thrust"),
    "bp": View(
        "Bp chart",
        _root_bp,
        lambda x, y, scene: (Axis("√Bp", widen(1, max([10, *(1.1 * x)]), 1)), _pitch_axis(y, scene)),
        ("delta", "efficiency"),
        lambda scene: f"Bp = N√P / Va^2.5 and δ = N D / Va, in rpm, {scene.units.bp_convention}",
    ),
    "open-water": View(
        "Open-water diagram",
        lambda members, scene: (members.point.j, members.point.efficiency),
        lambda x, y, scene: (
            Axis("Advance ratio J", widen(0, scene.pitches[1] + 0.15, 0.2)),
            Axis("KT, 10 KQ and η₀", (0, 1)),
        ),
        tuple(_OPEN_WATER),
        lambda scene: "Each curve is labelled with its pitch ratio",
    ),
    "power-rpm": _load_view("Given power and rpm", "2πKQ/J⁵", "P n² / (ρ Va⁵)", Load("kq", 5, 2 * np.pi)),
    "power-diameter": _load_view("Given power and diameter", "2πKQ/J³", "P / (ρ D² Va³)", Load("kq", 3, 2 * np.pi)),
    "thrust-rpm": _load_view("Given thrust and rpm", "KT/J⁴", "T n² / (ρ Va⁴)", Load("kt", 4, 1.0)),
    "thrust-diameter": _load_view("Given thrust and diameter", "KT/J²", "T / (ρ D² Va²)", Load("kt", 2, 1.0)),
}

_LINES = {
    "peak_efficiency": ("Peak efficiency", style.line(style.INK, 1.8, "dashdot")),
    "optimum_rpm": ("Optimum rpm", style.line(style.PURPLE, 2.2)),
    "optimum_diameter": ("Optimum diameter", style.line(style.GREEN, 2.2, "dashed")),
}
_HOVER = {"pitch_ratio": ("P/D", "3"), "j": ("J", "3"), "efficiency": ("η₀", "3")}


def as_members(*duties: DutyPoint | None) -> Members:
    """The points of those propellers that there are."""
    given = [duty for duty in duties if duty]
    pitch, *point = (np.array([getattr(duty, name) for duty in given]) for name in ("pitch_ratio", *Point._fields))
    return Members(pitch, Point(*point))


class Plot:
    """One view of a ship's family of propellers, with room for the points in `shown`."""

    def __init__(
        self,
        ship: Assessment,
        duty: DutyPoint,
        units: Units,
        view: str,
        shown: Sequence[Place] = (),
        marked: Members | None = None,
    ) -> None:
        propeller = ship.ship.propeller
        self.view, self.propeller = VIEWS[view], propeller
        self.family: SeriesLines = lines_of(propeller.family, propeller.blades, propeller.area_ratio)
        self.scene = Scene(duty, ship.ship.water.density, units, propeller.tested.pitch_ratio)
        self.mesh = self.family.whole if view == "open-water" else self.family.working
        self.grid = self.view.place(self.mesh, self.scene)
        x, y = (
            np.concatenate(each)
            for each in zip(self.view.place(marked or as_members(duty), self.scene), *shown, strict=True)
        )
        self.x, self.y = self.view.axes(x, y, self.scene)

    def _rows(self, y: Array, step: float) -> list[Contour]:
        """The mesh's own rows are the lines of pitch ratio, and a contour search would miss the first and last."""
        return [
            Contour(f"{pitch:.1f}", [np.column_stack([across, up])])
            for pitch, across, up in zip(self.mesh.pitch_ratio[:, 0], self.grid[0], y, strict=True)
            if round(pitch / step, 6).is_integer()
        ]

    def _contours(self, name: str) -> list[Contour]:
        x, y = self.grid
        if name == "pitch_ratio":
            return self._rows(y, 0.1)
        if name in _OPEN_WATER:
            return self._rows(getattr(self.mesh.point, _OPEN_WATER[name][0]) * _OPEN_WATER[name][1], 0.2)
        point = self.mesh.point
        values = (
            self.scene.units.of("delta").show(loading.taylor_delta(point.j))
            if name == "delta"
            else getattr(point, name)
        )
        seen = values[self.x.holds(x) & self.y.holds(y) & np.isfinite(values)]
        if seen.size < 2:
            return []
        step = round_step(float(np.ptp(seen)), 12)
        levels = multiples(float(seen.min()), float(seen.max()), step)
        return trace(
            np.nan_to_num(x), np.nan_to_num(y), values, levels, ".0f" if step >= 1 else ".2f" if step >= 0.01 else ".3f"
        )

    def background(self, lines: Sequence[str] = tuple(_LINES)) -> list[Layer]:
        """The contours with their labels, the lines of optima, and a read-out."""
        labeller = Labeller(self.x, self.y, (400, 380))
        families = [labeller.family(name, self._contours(name), *_CONTOURS[name]) for name in self.view.contours]
        inside = self.x.holds(self.grid[0]) & self.y.holds(self.grid[1])
        values = {
            "pitch_ratio": self.mesh.pitch_ratio,
            "j": self.mesh.point.j,
            "efficiency": self.mesh.point.efficiency,
        }
        unseen = {"size": 16, "fill_color": None, "line_color": None}
        read: dict[str, Any] = {name: value[inside] for name, value in values.items()}
        return [
            points("readout", self.grid[0][inside], self.grid[1][inside], unseen, hover=_HOVER, **read),
            *(family[0] for family in families),
            *(
                framed(
                    name,
                    [np.column_stack(self.view.place(getattr(self.family, name), self.scene))],
                    self.x,
                    self.y,
                    *_LINES[name][::-1],
                )
                for name in lines
            ),
            *(family[1] for family in families),
        ]

    def mark(self, name: str, duty: DutyPoint | None, look: Style, legend: str) -> Layer:
        """A propeller's point."""
        return points(name, *self.view.place(as_members(duty), self.scene), look, legend)

    def chart(self, layers: Sequence[Layer], remark: str = "") -> Chart:
        """The finished chart."""
        title = f"{self.view.title}, {self.propeller.designation}"
        return Chart(title, self.view.caption(self.scene) + remark, self.x, self.y, layers, legend_columns=3)


def of_ship(ship: Assessment, units: Units, pins: Pins = (), view: str = "power-map") -> Chart:
    """One chart, with the path from the ship to the best diameter for its rpm, and on to the best rpm for that."""
    if ship.duty_point is None:
        return nothing(VIEWS[view].title, "The ship makes no way, so it has no duty.")
    path = as_members(ship.duty_point, optimum_for(ship), best_rpm_for(ship))
    plot = Plot(ship, ship.duty_point, units, view, marked=path)

    def place(pin: Assessment) -> tuple[Array, Array]:
        data = plot.mark("", pin.duty_point, style.PINNED, "").data
        return data["x"], data["y"]

    return plot.chart(
        [
            *plot.background(),
            curve("path", *plot.view.place(path, plot.scene), style.line(style.ACCENT, 1.5)),
            *marks.pin_points(pins, place),
            plot.mark("best rpm", best_rpm_for(ship), style.marker(style.PURPLE, "triangle", 16), "Best rpm for that"),
            plot.mark("optimum", optimum_for(ship), marks.OPTIMUM, "Best diameter"),
            plot.mark("ship", ship.duty_point, marks.SHIP, "Ship"),
        ]
    )
