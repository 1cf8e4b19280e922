"""The open-water diagram."""

from textwrap import wrap
from typing import Any

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, curve, joined, only, points
from ..notes import Notes
from ..numerics import Array, widen
from ..propeller.curves import Point
from ..propeller.scaling import MODEL_REYNOLDS
from ..studies.assessment import Assessment
from ..studies.breakdown_verdict import breaks_down, unharmed
from ..studies.trade.variants import Pins
from ..units import Units
from . import marks

_LINES = {
    "kt": ("KT", style.BLUE),
    "kq": ("10 KQ", style.PURPLE),
    "efficiency": ("Efficiency η₀", style.GREEN),
    "ktn": ("Nozzle's KTN", style.AMBER),
}
_AT_SIGMA = {"kt": "At the ship's σ"}
_HOVER = {"x": ("J", "3"), "kt": ("KT", "4"), "kq": ("10 KQ", "4"), "efficiency": ("η₀", "3")}


def _curves(ship: Assessment) -> tuple[Array, dict[str, Array]]:
    reynolds = ship.running.operation.reynolds
    curves = ship.running.screw.curves(MODEL_REYNOLDS if reynolds is None else reynolds)
    j = np.linspace(0, float(curves.zero_thrust()) * (1 - 1e-9), 161)
    point = curves.at(j)
    nozzle = {"ktn": curves.ktn(j)} if curves.ktn else {}
    return j, {"kt": point.kt, "kq": 10 * point.kq, "efficiency": point.efficiency, **nozzle}


def _cavitating(ship: Assessment, j: Array, lines: dict[str, Array]) -> tuple[float, dict[str, Array]]:
    """The ship's σ, and the curves at it where they differ from those without cavitation."""
    sigma = (unharmed(ship) if breaks_down(ship) else ship).cavitation.sigma
    if not (ship.ship.propeller.thrust_breakdown and sigma > 0):
        return sigma, {}
    whole = Point(j, lines["kt"], lines["kq"] / 10, lines["efficiency"])
    loss = ship.running.screw.breakdown.loss(j, sigma, whole.kt, whole.kq, lines.get("ktn", 0.0))
    left, differs = loss.taken_from(whole), (loss.thrust > 0) & (whole.kt > 0)
    own = {"kt": left.kt, "kq": 10 * left.kq, "efficiency": left.efficiency}
    return sigma, {name: only(each, differs, touching=True) for name, each in own.items()} if differs.any() else {}


def _as_one_line(ship: Assessment) -> tuple[Array, Array]:
    j, lines = _curves(ship)
    return joined([j] * len(lines)), joined(lines.values())


def _marks(ship: Assessment) -> tuple[list[float], list[float]]:
    figures = ship.figures
    return [figures["j"]] * 3, [figures["kt"], 10 * figures["kq"], figures["efficiency"]]


def of_ship(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """KT, 10 KQ and efficiency over J, with the hull's demand for thrust crossing KT at the ship's point."""
    propeller, figures = ship.ship.propeller, ship.figures
    j, lines = _curves(ship)
    ghosts = marks.pin_lines("pinned curves", pins, _as_one_line)
    highest = float(np.nan_to_num(np.hstack([*lines.values(), *(each.data["y"] for each in ghosts)])).max())
    farthest = float(np.nanmax(np.hstack([j, *(each.data["x"] for each in ghosts)])))
    x = Axis("Advance ratio J = Va / (n D)", widen(0, farthest + 0.02, 0.2))
    y = Axis("KT, 10 KQ and η₀", widen(min(0, *lines.get("ktn", [0])), max(highest + 0.02, 0.8), 0.1))
    notes = Notes(ship.running.screw.notes(j))
    untested = notes.untested(j.shape)
    table = propeller.table
    measured: tuple[Any, Any] = (
        (np.tile(table.j or (), 2), np.append(table.kt or (), 10 * np.array(table.kq))) if table else ([], [])
    )
    share = np.linspace(0, 1.3, 27)
    sigma, cavitating = _cavitating(ship, j, lines)
    demand = unharmed(ship).figures if breaks_down(ship) else figures
    layers = [
        *ghosts,
        curve(
            "demand",
            share * demand["j"],
            share**2 * demand["kt"],
            style.line(style.ACCENT, 1.5, "dotted"),
            "Hull's KT/J²",
        ),
        curve(
            "untested",
            joined([j] * len(lines)),
            joined(only(each, untested, touching=True) for each in lines.values()),
            style.line(style.GREY, 1.5, style.EXTRAPOLATED),
        ),
        *(
            curve(name, j, only(values, ~untested), style.line(_LINES[name][1], 2.5), _LINES[name][0])
            for name, values in lines.items()
        ),
        *(
            curve(f"cavitating {name}", j, values, style.line(_LINES[name][1], 2, "dotdash"), _AT_SIGMA.get(name, ""))
            for name, values in cavitating.items()
        ),
        points("table", *measured, style.marker(style.INK, size=7), "Table" if table else ""),
        curve("readout", j, lines["kt"], style.line("white", alpha=0), "", _HOVER, **lines),
        *marks.pin_points(pins, _marks),
        points("ship", *_marks(ship), marks.SHIP, "Ship"),
    ]
    source = "The propeller's own table" if table else propeller.family.source.partition(",")[0]
    caption = "\n".join([f"{source}.", *(f"Dashed: {note.text}." for note in notes if note.out_of_range)])
    if cavitating:
        basis = "Radojcic's losses and the cap" if ship.running.screw.breakdown.has_own_losses else "a borrowed cap"
        caption += f"\nAt the ship's σ of {sigma:.3g}, cavitation cuts the curves by {basis}."
    caption = "\n".join(part for line in caption.splitlines() for part in wrap(line, 80))
    return Chart(f"Open-water diagram, {propeller.designation}, P/D {propeller.pitch_ratio:.3f}", caption, x, y, layers)
