"""One chart and a few sliders, chosen for a lecture or a notebook."""

from collections.abc import Sequence
from typing import Any

from ...charts.entry import ENTRIES
from ...errors import InputError, suggest
from ...hull.model import METHODS
from ...model import Model
from ...model.fields import Choice, Count, Quantity
from ...ship import Ship

NONE = "none"
_STARTS = {
    "propeller": ("bp", ("pitch_ratio", "diameter_m", "speed_knots")),
    "waterjet": ("jet_thrust", ("nozzle_area_m2", "impeller_diameter_m", "speed_knots")),
}


def owner(ship: Ship, name: str) -> Model | None:
    """The model of a ship that has an input of this name."""
    return next((model for model in _models(ship) if name in model.inputs() and name not in model.unused()), None)


def _models(ship: Ship) -> list[Model]:
    return [ship.propulsor, ship, ship.hull, ship.engine, ship.water, ship.hull.resistance]


def _sliders() -> dict[str, str]:
    found = {NONE: "None"}
    for model in (*_models(Ship()), Ship().waterjet, *(method() for method in METHODS.values())):
        for name, field in model.inputs().items():
            if isinstance(field, Quantity | Count):
                found.setdefault(name, field.label)
    return found


SLIDERS = _sliders()


def _slider(number: int, default: str) -> Choice:
    return Choice(default, SLIDERS, label=f"Slider {number}", doc="An input to show in large type.")


class Lecture(Model):
    """What the projector shows. The page's link carries it."""

    chart = Choice("bp", {name: entry.title for name, entry in ENTRIES.items()}, label="Chart", doc="Shown large.")
    slider_1 = _slider(1, "pitch_ratio")
    slider_2 = _slider(2, "diameter_m")
    slider_3 = _slider(3, "speed_knots")
    slider_4 = _slider(4, NONE)
    slider_5 = _slider(5, NONE)
    slider_6 = _slider(6, NONE)

    @property
    def sliders(self) -> list[str]:
        """The names of the chosen inputs."""
        return list(dict.fromkeys(name for key, name in self.values().items() if key != "chart" and name != NONE))

    def shown(self, ship: Ship) -> tuple[str, list[str]]:
        """The chart and the sliders. Those of the other drive give way to the usual ones of this."""
        chart, usual = _STARTS[ship.drive]
        own = [name for name in self.sliders if owner(ship, name)]
        spare = [name for name in usual if name not in own][: len(self.sliders) - len(own)]
        return self.chart if ENTRIES[self.chart].suits(ship) else chart, [*spare, *own]

    def choose(self, ship: Ship, chart: str, sliders: Sequence[str] | None) -> None:
        """Set the chart, and the sliders if they are given."""
        chosen: dict[str, Any] = {"chart": chart}
        if sliders is not None:
            names, places = [sliders] if isinstance(sliders, str) else list(sliders), list(self.fields())[1:]
            for name in names:
                if name not in SLIDERS or owner(ship, name) is None:
                    own = [each for each in SLIDERS if owner(ship, each)]
                    raise InputError(f"This ship has no slider {name!r}. {suggest(name, own)}")
            if len(names) > len(places):
                raise InputError(f"Choose at most {len(places)} sliders, not {len(names)}.")
            chosen |= dict.fromkeys(places, NONE) | dict(zip(places, names, strict=False))
        self.update(**chosen)
