"""The Bp chart and the Burrill diagram of a duty that has no ship."""

from dataclasses import replace

from ..drawing.chart import Chart
from ..studies.design.duty import DutyAnswer
from ..units import Units
from .bp_chart import bp_chart
from .burrill_chart import burrill_chart


def bp(answer: DutyAnswer, units: Units) -> Chart:
    """The optimum for the duty, and the user's own choice."""
    duty = answer.duty
    chart = bp_chart(
        duty.propeller(), duty.water, units, answer.chosen, answer.optimum, legend="Your propeller", fine=True
    )
    return replace(chart, legend_columns=5)


def burrill(answer: DutyAnswer, units: Units) -> Chart:
    """The cavitation of the user's choice."""
    return replace(burrill_chart(answer.cavitation, legend="Your propeller"), legend_columns=3)
