"""A constructed hull with a raked stem, and with a bulb and a transom if asked."""

import numpy as np

import propulsion as pr

L, B, T = 128.0, 20.0, 6.5


def constructed(*, bulb=False, transom=False):
    rows = []
    for x in [*np.linspace(0, 1, 21), 1.02, 1.04]:
        for z in [0, 0.05, *np.arange(1, 16) / 10]:
            u = x / (1 + 0.05 * (z - 1))
            counter = 0.6 * transom * np.clip((z - 0.7) / 0.4, 0, 1)
            y = max(0, 1 - (2 * u - 1) ** 2.2) if u > 0.5 else 1 - (1 - 2 * u) ** 3 * (1 - counter)
            y *= min(1, 0.6 + 2 * z)
            if bulb and 0.9 < x < 1.04:
                y = max(y, 0.16 * np.sqrt(max(0, 1 - (z / 0.4 - 1) ** 2)) * min(1, (1.04 - x) / 0.04))
            rows.append((x * L, z * T, y * B / 2))
    x, z, y = np.round(rows, 5).T
    return pr.Offsets(x_m=x, z_m=z, half_breadth_m=y)


def ship_with(offsets=None, method="holtrop", **hull):
    """Its inputs are only near what the constructed offsets measure."""
    ship = pr.Ship(
        hull=pr.Hull(length_m=L, beam_m=B, draught_m=T, displacement_t=11_500, offsets=offsets, **hull),
        propeller=pr.Propeller(diameter_m=3.6, immersion_m=4.6),
        speed_knots=14,
    )
    ship.hull.method = method
    return ship


def yacht(*, with_keel):
    """A Wigley canoe body 10 m by 3 m by 0.6 m, above a keel 1.2 m deep that the table may show."""
    rows = []
    for x in np.linspace(0, 10, 21):
        fin = 0.08 * with_keel * (4 <= x <= 6)
        rows += [(x, 0, fin)]
        for share in np.linspace(0, 1.5, 16):
            y = 1.5 * (1 - (x / 5 - 1) ** 2) * (1 - (1 - min(share, 1)) ** 2)
            rows.append((x, 1.2 + 0.6 * share, max(y, fin)))
    x, z, y = np.transpose(rows)
    table = pr.Offsets(x_m=x, z_m=z, half_breadth_m=y)
    method = pr.Delft(keel_depth_m=1.2)
    hull = pr.Hull(length_m=10, beam_m=3, draught_m=1.8, displacement_t=8, offsets=table, resistance=method)
    return pr.Ship(hull=hull, propeller=pr.Propeller(diameter_m=0.4, immersion_m=0.8), speed_knots=6)
