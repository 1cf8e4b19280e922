"""A whole ship from a kind and its dimensions. `test_new_fleet` holds the rules for any such ship."""

import pytest

import propulsion as pr
from propulsion import cli
from propulsion.reports.report import report_html
from propulsion.studies.design.new_ship import Figures, Known
from propulsion.units import SI

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")


def new(kind, *size, **figures):
    return pr.new_ship(
        kind, **dict(zip(("length_m", "beam_m", "draught_m", "displacement_t"), size, strict=False)), **figures
    )


def trawler(**figures):
    return new("trawler", 32, 8.5, 3.6, 520, **figures)


def test_what_is_given_is_kept_and_the_rest_is_marked():
    ship = trawler(rated_power_kw=750, rated_rpm=1600, blades=3, engine_kind="electric", shafts=2)
    assert (ship.engine.rated_rpm, ship.engine.kind, ship.propeller.blades, ship.shafts) == (1600, "electric", 3, 2)
    assert (ship.source, ship.remark, ship.assumed) == ("", "", ("speed_knots",))
    assert {"resistance", "wake_fraction"} <= set(ship.hull.assumed) and "length_m" not in ship.hull.assumed
    assert {"diameter_m", "pitch_ratio", "immersion_m", "series", "cavitation_limit"} <= set(ship.propeller.assumed)
    assert "gear_ratio" in ship.engine.assumed and "rated_rpm" not in ship.engine.assumed


@pytest.mark.parametrize(
    "known",
    [
        {"gear_ratio": 5},
        {"diameter_m": 2},
        {"pitch_ratio": 0.7},
        {"pitch_m": 1.5},
        {"gear_ratio": 5, "diameter_m": 2},
        {"gear_ratio": 5, "pitch_m": 1.5},
        {"diameter_m": 2, "pitch_m": 1.5},
        {"area_ratio": 0.8, "series": "mau"},
        {"controllable_pitch": True},
    ],
    ids=str,
)
def test_whatever_is_known_the_rest_matches_the_engine(known):
    ship = trawler(rated_power_kw=750, rated_rpm=1600, **known)
    for name, value in known.items():
        assert getattr(ship.engine if name == "gear_ratio" else ship.propeller, name) == pytest.approx(value)
    top = pr.attainable_speed(ship)
    assert (top.engine_rpm, top.brake_power_kw) == pytest.approx((1600, 750), rel=0.041)


def test_an_engine_is_sized_for_a_speed_with_its_margin():
    for margin in (0, 0.15):
        assert pr.predict(trawler(speed_knots=11, sea_margin=margin)).engine_load[0] == pytest.approx(0.85, abs=0.02)


def test_a_beamy_tug_is_slow_and_flagged():
    top = pr.attainable_speed(new("tug", 22.5, 10.7, 3.6, 490, rated_power_kw=2100, shafts=2))
    assert top.speed_knots < 17 and "beyond every method" in top.notes


def test_a_motor_boat_does_not_plane():
    motor, planing = (
        new(kind, 12.5, 4.3, 1.27, 17, rated_power_kw=280, shafts=2) for kind in ("motor-boat", "planing-boat")
    )
    assert motor.hull.resistance.round_bilge and not planing.hull.resistance.round_bilge
    assert pr.attainable_speed(motor).speed_knots < pr.attainable_speed(planing).speed_knots


def test_a_slow_boat_gets_a_method_for_displacement_hulls():
    assert not new("motor-boat", 9.6, 3.4, 1, 9, speed_knots=7).hull.resistance.for_fast_craft
    assert new("motor-boat", 16.5, 2.08, 0.6, 16, rated_power_kw=30).hull.method == "holtrop"


def test_an_rpm_that_would_mean_a_crawl_does_not_fit():
    yacht = new(
        "sailing-yacht", 7.3, 2.9, 1.68, 4.3, rated_power_kw=15, rated_rpm=3600, gear_ratio=2.6, diameter_m=0.38
    )
    assert pr.repitch(yacht, engine_rpm=3700, speed_knots=7).fits
    advice = pr.repitch(yacht, engine_rpm=3350)
    assert not advice.fits and "give the speed" in advice.notes


def test_a_yacht_is_given_as_on_its_papers():
    yacht = new("sailing-yacht", 9.4, 3.3, 1.9, 8.2, rated_power_kw=30)
    assert 7 < pr.attainable_speed(yacht).speed_knots < 8.8
    assert yacht.hull.draught_m == 1.9 and 1 < yacht.hull.resistance.keel_depth_m < 1.5


@pytest.mark.parametrize(
    ("arguments", "figures", "words"),
    [
        (("trawler", 32, 8.5, 3.6), {}, "Give these too: displacement_t"),
        (("trawler", 32, -8.5, 3.6, 520), {}, "beam_m must be"),
        (("trawler", 32, 8.5, 3.6, 5200), {}, "lower the displacement"),
        (("trawlr", 32, 8.5, 3.6, 520), {}, 'Did you mean "trawler"'),
        (("trawler", 32, 8.5, 3.6, 520), {"rated_power": 750}, 'Did you mean "rated_power_kw"'),
        (("trawler", 32, 8.5, 3.6, 520), {"rated_power_kw": 0.75}, "cannot move this hull.*Raise rated_power_kw"),
        (("trawler", 32, 8.5, 3.6, 520), {"pitch_m": 1, "pitch_ratio": 1}, "not both"),
    ],
)
def test_a_refusal_says_what_to_change(arguments, figures, words):
    with pytest.raises(pr.InputError, match=words):
        new(*arguments, **figures)


def test_every_keyword_that_an_editor_offers_is_taken():
    assert Known.of_figures("tug", dict.fromkeys(Figures.__annotations__)) == Known("tug")


def test_the_command_saves_a_case_and_speaks_of_its_own_options(tmp_path, capsys):
    size = ["new", "trawler", "--length", "32", "--beam", "8.5", "--draught", "3.6"]
    assert cli.main([*size, "--displacement", "520", "--power", "750 kW", "-o", str(tmp_path / "t.toml")]) == 0
    assert pr.load_case(tmp_path / "t.toml").engine.rated_power_kw == 750
    assert cli.main(size) == 2
    assert "--displacement" in capsys.readouterr().err


@pytest.mark.slow
def test_the_range_is_the_top_speed_with_more_and_less_resistance():
    ship = pr.load_example("morita-3000ps")
    top = pr.attainable_speed(ship)
    assert top.speed_range_knots == (top.speed_knots, top.speed_knots)
    assert "ypically" not in report_html(ship, SI)

    ship.hull.scatter_percent = 10
    for factor, end in zip((1.1, 0.9), pr.attainable_speed(ship).speed_range_knots, strict=True):
        other, curve = ship.copy(), ship.hull.resistance
        name = "resistance_kn" if curve.resistance_kn else "effective_power_kw"
        other.hull.resistance = curve.copy(**{name: [factor * each for each in getattr(curve, name)]})
        assert pr.attainable_speed(other).speed_knots == pytest.approx(end, rel=1e-4)
    assert "(typically" in report_html(ship, SI)


@pytest.mark.parametrize(
    ("name", "methods"),
    [
        ("trawler", ["oortmerssen", "holtrop"]),
        ("holtrop-1982", ["holtrop", "hollenbach", "guldhammer-harvald"]),
        ("sailing-yacht", ["delft"]),
    ],
)
def test_the_methods_that_suit_are_compared(name, methods):
    ship = pr.load_example(name)
    table = pr.compare_resistance(ship, speed_knots=[6, 7])
    assert list(table.method.unique()) == methods
    assert table.resistance_kn[:2].to_list() == pr.resistance(ship, [6, 7]).resistance_kn.to_list()
