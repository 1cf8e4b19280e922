"""A boat's power beside the rules of thumb."""

from ..drawing import style
from ..drawing.chart import Axis, Chart, curve, from_zero, only, points
from ..numerics import Array
from ..ship import Ship
from ..studies.assessment import Assessment
from ..studies.other_methods import power_by_rules
from ..studies.running.powering import EITHER_END, run, run_with
from ..studies.trade.variants import Pins
from ..units import Units
from . import marks

_LINES = {
    "Crouch": style.line(style.PURPLE, 2, "dashdot"),
    "Gerr": style.line(style.GREEN, 2.5, "dotted"),
    "Wyman": style.line(style.BLUE, 2, "dashed"),
}


def _running_free(ship: Assessment) -> Ship:
    return ship.ship.copy(sea_margin=0, tow_force_kn=0)


def of_ship(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The power at all the propellers over speed, with its scatter, and by each rule where that holds."""
    knots, unit, shafts = ship.resistance_over_speed[0], units.of("delivered_power_kw"), ship.ship.shafts
    calm = _running_free(ship)
    running = run(calm, knots)
    ends = run_with(running.drive, knots, EITHER_END[:, None]).columns["delivered_power_kw"]
    power, (low, high) = (unit.show(shafts * each) for each in (running.columns["delivered_power_kw"], ends))
    x = Axis("Ship speed (kn)", (0, float(knots[-1])))
    y = from_zero(units.heading("Delivered power", "delivered_power_kw"), high, power)
    rules = {name: unit.show(each) for name, each in power_by_rules(calm.hull, knots).items()}

    def place(each: Assessment) -> tuple[float, Array]:
        free = calm if each is ship else _running_free(each)
        return free.speed_knots, unit.show(free.shafts * run(free, free.speed_knots).columns["delivered_power_kw"])

    layers = [
        marks.scatter_band(knots, low, high),
        *(
            curve(name, knots, only(each, y.holds(each), touching=True), _LINES[name], name)
            for name, each in rules.items()
        ),
        curve("power", knots, power, style.line(style.INK, 2.5), "By its method"),
        *marks.pin_points(pins, place),
        points("ship", *place(ship), marks.SHIP, "Ship"),
    ]
    caption = "Running free in calm water. The rules know only length and weight."
    return Chart("Cross-checks for a boat", caption, x, y, layers)
