"""Random propellers within their series' tested ranges."""

from hypothesis import strategies as st

import propulsion as pr
from propulsion.propeller.series import SERIES


@st.composite
def propellers(draw):
    name = draw(st.sampled_from(sorted(SERIES)))
    blades = draw(st.sampled_from(SERIES[name].blade_numbers))
    tested = SERIES[name].tested(blades)
    return pr.Propeller(
        series=name,
        blades=blades,
        area_ratio=draw(st.floats(*tested.area_ratio)),
        pitch_ratio=draw(st.floats(*tested.pitch_ratio)),
        diameter_m=draw(st.floats(1.5, 5)),
    )
