"""Where the power goes."""

from itertools import pairwise

from ..drawing import style
from ..drawing.chart import Axis, Chart, from_zero, labels, nothing, rectangles
from ..studies.assessment import Assessment
from ..studies.running.power_flow import power_flow
from ..studies.trade.variants import Pins
from ..units import Units, rounded
from . import marks

_TITLE = "Where the power goes"
_HALF = 0.36


def of_ship(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """A bar for each stage, with what was lost since the one before."""
    if not ship.running.revolutions > 0 or not ship.headline:
        return nothing(_TITLE, "The ship has no usable working point.")
    stages, unit = power_flow(ship.running), units.of("brake_power_kw")
    heights = {stage.name: len(stages) - 0.5 - row for row, stage in enumerate(stages)}
    first = stages[0].power_kw

    def place(pin: Assessment) -> tuple[list[float], list[float]]:
        shared = (
            [stage for stage in power_flow(pin.running) if stage.name in heights] if pin.running.revolutions > 0 else []
        )
        return [unit.show(stage.power_kw) for stage in shared], [heights[stage.name] for stage in shared]

    ghosts = marks.pin_points(pins, place, 10)
    x = from_zero(
        units.heading("Power of the whole ship", "brake_power_kw"),
        unit.show(first),
        *(each.data["x"] for each in ghosts),
    )
    kept = [(0.0, heights[name] - _HALF, unit.show(power), heights[name] + _HALF) for name, power, _ in stages]

    def clear_of_pins(end: float, at: float) -> float:
        return max([end, *(float(x) for each in ghosts for x in each.data["x"][each.data["y"] == at])])

    lost, texts = [], []
    for before, (name, power, taken_by) in pairwise(stages):
        start, end, at = unit.show(power), unit.show(before.power_kw), heights[name]
        lost.append((start, at - _HALF, max(start, end), at + _HALF))
        change = f"{'+' if start > end else '−'}{rounded(abs(end - start), 3)} {unit.symbol}"
        inside = end > x.at(0.7)
        text = f"{100 * power / first:.0f} % left; {taken_by} {change}"
        texts.append((clear_of_pins(start if inside else max(start, end), at), at, text))
    whole = [(0.0, heights[stages[0].name], units.text("brake_power_kw", first))]
    layers = [
        rectangles("kept", kept, style.fill(style.BLUE, 0.85)),
        rectangles("lost", lost, style.fill(style.GREY, 0.25)),
        labels("losses", texts, style.text(style.INK, "left", x_offset=12)),
        labels("whole", whole, style.text("white", "left", x_offset=6)),
        *ghosts,
    ]
    y = Axis("", (0, len(stages)), tuple((at, name) for name, at in heights.items()))
    caption = "Grey: lost since the bar above." + " Fuel is by its lower calorific value." * (stages[0].name == "Fuel")
    return Chart(_TITLE, caption, x, y, layers, legend_columns=4 if pins else 0)
