"""The open-water diagram."""

import numpy as np

from ..numerics import Array, widen
from ..propeller.model import Propeller
from ..studies.assessment import Assessment
from ..units import Units
from . import style
from .spec import Axis, Chart, curve, joined, points

_LINES = {"kt": ("KT", style.BLUE), "kq": ("10 KQ", style.PURPLE), "efficiency": ("Efficiency η₀", style.GREEN)}
_HOVER = {"x": ("J", "3"), "kt": ("KT", "4"), "kq": ("10 KQ", "4"), "efficiency": ("η₀", "3")}


def _curves(propeller: Propeller) -> tuple[Array, dict[str, Array]]:
    curves = propeller.curves()
    j = np.linspace(0, float(curves.zero_thrust()) * (1 - 1e-9), 161)
    point = curves.at(j)
    return j, {"kt": point.kt, "kq": 10 * point.kq, "efficiency": point.efficiency}


def _marks(ship: Assessment | None) -> tuple[list[float], list[float]]:
    if ship is None:
        return [], []
    figures = ship.figures
    return [figures["j"]] * 3, [figures["kt"], 10 * figures["kq"], figures["efficiency"]]


def of_ship(ship: Assessment, units: Units, pinned: Assessment | None = None) -> Chart:
    """KT, 10 KQ and efficiency over J, with the hull's demand for thrust crossing KT at the ship's point."""
    propeller, figures = ship.ship.propeller, ship.figures
    j, lines = _curves(propeller)
    ghost_j, ghost = _curves(pinned.ship.propeller) if pinned else (j, {})
    highest = float(np.nan_to_num(np.hstack([*lines.values(), *ghost.values()])).max())
    x = Axis("Advance ratio J = Va / (n D)", widen(0, max(j[-1], ghost_j[-1]) + 0.02, 0.2))
    y = Axis("KT, 10 KQ and η₀", widen(0, max(highest + 0.02, 0.8), 0.2))
    untested = [
        n.text for n in propeller.family.notes(propeller.blades, propeller.area_ratio, propeller.pitch_ratio) if n.where
    ]
    dash = style.EXTRAPOLATED if untested else "solid"
    share = np.linspace(0, 1.3, 27)
    layers = [
        curve("pinned curves", joined([ghost_j] * len(ghost)), joined(ghost.values()), style.PINNED_LINE),
        curve(
            "demand",
            share * figures["j"],
            share**2 * figures["kt"],
            style.line(style.ACCENT, 1.5, "dotted"),
            "Hull's KT/J²",
        ),
        *(
            curve(name, j, lines[name], style.line(color, 2.5, dash), legend)
            for name, (legend, color) in _LINES.items()
        ),
        curve("readout", j, lines["kt"], style.line("white", alpha=0), "", _HOVER, **lines),
        points("pinned", *_marks(pinned), style.PINNED, "Pinned" if pinned else ""),
        points("ship", *_marks(ship), style.SHIP, "Ship"),
    ]
    caption = f"Dashed: {'; '.join(untested)}." if untested else f"{propeller.family.source}."
    return Chart(f"Open-water diagram, {propeller.designation}, P/D {propeller.pitch_ratio:.3f}", caption, x, y, layers)
