"""Checks of the series, of the optimum propeller and of cavitation."""

from collections.abc import Iterator

from ..files.cases import load_example
from ..propeller.geometry import developed_from_expanded
from ..propeller.model import Propeller
from ..studies.design.optimum import optimum_propeller
from ..studies.design.propeller import design_propeller
from ..studies.running.cavitation import burrill
from ..units import KGF, KNOT, PS
from .check import Check, Source

GAWN_FIT = (
    "Morita read Gawn's charts, which the polynomial follows poorly. His area ratio also lies just beyond its range."
)
_EVALUATED = (
    ("B4-55", "wageningen-b", 4, 0.55, 1.0, 0.7, 0.180735),
    ("MAU4-55", "mau", 4, 0.55, 0.8, 0.5, 0.180401),
    ("Gawn 3-80 (expanded)", "gawn", 3, float(developed_from_expanded(0.8, 3)), 1.0, 0.7, 0.189560),
    ("KCA3-80", "kca", 3, 0.8, 1.0, 0.7, 0.174140),
    ("Ka4-70 in 19A", "ka-19a", 4, 0.7, 1.0, 0.5, 0.248764),
)


def series() -> Iterator[Check]:
    """Each polynomial at one point, and a series member in place of a real propeller."""
    worked = Source("Propeller series", "The polynomial, evaluated separately", "constructed")
    for title, name, blades, area, pitch, j, kt in _EVALUATED:
        member = Propeller(series=name, blades=blades, area_ratio=area, pitch_ratio=pitch)
        yield worked.check(f"KT of {title}, P/D {pitch}, J {j}", kt, member.open_water([j]).kt[0])

    tank = Source(worked.subject, "NMRI, for SIMMAN 2008", "measured")
    cause = "KP505, the propeller of the KCS, is no series' member. B5-80 at its mean pitch stands in for it."
    stand_in = Propeller(series="wageningen-b", blades=5, area_ratio=0.8, pitch_ratio=0.95)
    for j, kt in ((0.0, 0.5327), (0.75, 0.1688)):
        yield tank.check(f"KT of KP505 at J {j:g}", kt, stand_in.open_water([j]).kt[0], cause=cause)

    # The Ka series takes the ITTC-1978 correction on the B-series' outline, and ΔKQ = ΔCD c Z / (4 D).
    model = Propeller(series="ka-19a", blades=4, area_ratio=0.7393, diameter_m=8)
    saving = model.curves().kq(0.5) - model.copy(full_scale=True).curves().kq(0.5)
    paper = Source(worked.subject, "Holtrop and Mennen 1982", "published")
    yield paper.check("ITTC-1978 ΔKQ, from the printed ΔCD and chord", 0.000956 * 3.065 / 8, saving)


def optimum() -> Iterator[Check]:
    """Three optima that their authors read from charts."""
    subject = "The optimum propeller"
    best = optimum_propeller(series="mau", blades=4, area_ratio=0.55, advance_speed_knots=12.32, power_kw=2096, rpm=300)
    paper = Source(subject, "Morita 1977, 6.2.2", "published")
    yield paper.check("AU4-55 for 3000 PS: diameter", 2.65, best.diameter_m, "m")
    yield paper.check("AU4-55 for 3000 PS: pitch ratio", 0.733, best.pitch_ratio)
    yield paper.check("AU4-55 for 3000 PS: η₀", 0.584, best.efficiency)

    design = design_propeller(load_example("bulk-carrier-25000t"), cavitation_limit=None)
    book = Source(subject, "Sheng and Liu, Ship Theory 2", "published")
    flat = (
        "The book reads the AU chart. The optimum is flat, so a small difference in the curves moves the diameter far."
    )
    yield book.check("Bulk carrier: top speed", 16.11, design.speed_knots, "kn")
    yield book.check("Bulk carrier: diameter", 5.897, design.propeller.diameter_m, "m", flat)
    yield book.check("Bulk carrier: η₀", 0.569, design.efficiency)

    power = 0.95 * 1985 * PS / 1000
    best = optimum_propeller(
        series="gawn", blades=3, area_ratio=1.1, advance_speed_knots=0.97 * 31.02, power_kw=power, rpm=1104
    )
    paper = Source(subject, "Morita 1977, 6.3", "published")
    yield paper.check("30-knot craft: diameter", 0.918, best.diameter_m, "m", GAWN_FIT)
    yield paper.check("30-knot craft: pitch ratio", 1.25, best.pitch_ratio, cause=GAWN_FIT)
    yield paper.check("30-knot craft: η₀", 0.656, best.efficiency)


def cavitation() -> Iterator[Check]:
    """Burrill's diagram and Keller's formula. Neither printed example subtracts the vapour pressure."""
    screw = Propeller(series="mau", blades=5, area_ratio=0.65, diameter_m=5.747, pitch_ratio=0.782, immersion_m=5.99)
    found = burrill(screw, thrust_kn=88.8 * KGF, advance_speed_knots=5.46 / KNOT, rpm=118.5)
    book = Source("Cavitation", "Sheng and Liu, Ship Theory 2", "published")
    yield book.check("AU5-65: σ", 0.481, found.sigma)
    yield book.check("AU5-65: area ratio for the merchant line", 0.642, found.required_area_ratio("merchant"))

    screw = load_example("morita-fast-craft").propeller
    found = burrill(screw, thrust_kn=5.998 * KGF, advance_speed_knots=0.97 * 31.02, rpm=1104)
    paper = Source(book.subject, "Morita 1977, 6.3", "published")
    yield paper.check("30-knot craft: σ", 0.134, found.sigma)
    yield paper.check("30-knot craft: τc", 0.125, found.tau_c)

    found = burrill(Propeller(diameter_m=7, immersion_m=5), thrust_kn=1393, advance_speed_knots=12, rpm=100)
    worked = Source(book.subject, "Keller 1966, worked separately", "constructed")
    yield worked.check("Least area ratio for 1393 kN on 7 m", 0.676, found.keller_area_ratio)
