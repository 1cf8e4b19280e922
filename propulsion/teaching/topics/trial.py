"""The speed trial."""

from ...units import KNOT
from .. import factors
from ..draw import Draw
from ..problem import Problem
from ..solution import Solution


def measured_mile(draw: Draw, title: str) -> Problem:
    """The speed through the water, from three runs in a current that changes."""
    speed, current, change = draw.between(12, 24), draw.between(1.2, 2.2), draw.between(0.5, 0.9)
    over_ground = (speed + current, speed - current - change, speed + current + 2 * change)
    times = [draw.near(3600 / each, 0.1) for each in over_ground]
    work = Solution("the mean of means", s=3600 * KNOT, t_1=times[0], t_2=times[1], t_3=times[2])
    for run in (1, 2, 3):
        work.step(f"run_{run}_knots", f"Speed over ground on run {run}", f"V_{run} = s / t_{run}")
    work.step("speed_knots", "Speed through the water", "V = (V_1 + 2 * V_2 + V_3) / 4")
    work.slip("the plain mean of the three speeds", V="(V_1 + V_2 + V_3) / 3")
    work.slip("the first two runs alone", V="(V_1 + V_2) / 2")
    work.needs(factors.MILE, times=KNOT)
    text = (
        "At one rpm and at equal intervals, a ship runs a measured nautical mile out, back and out again, in "
        f"{times[0]:g}, {times[1]:g} and {times[2]:g} s. The tide grows steadily. Find her speed through the water."
    )
    return work.problem(title, text, share=0.0025)
