"""Pounds and US gallons, wherever results leave."""

import pandas as pd
import pytest
from propulsion.dashboards.app import Dashboard

import propulsion as pr
from propulsion.cli import main
from propulsion.files.export import as_csv, as_workbook
from propulsion.reading.kinds import KINDS
from propulsion.reports.report import report_workbook
from propulsion.units import UNITS

BOAT = UNITS["boat"]


def test_fuel_is_a_volume_and_other_masses_are_pounds():
    """A US gallon is 3.785 litres, so 3.218 kg at 0.85 kg a litre."""
    shown = {
        "fuel_kg_h": (3.218, "1.00 US gal/h"),
        "fuel_t_day": (0.3218, "100 gal/day"),
        "fuel_kg_mile": (3.218, "1.00 gal/NM"),
        "co2_t_day": (1, "2,205 lb/day"),
        "co2_kg_mile": (1, "2.20 lb/NM"),
        "displacement_t": (1, "2,205 lb"),
        "pitch_m": (0.4826, "19.0 in"),
    }
    assert [BOAT.text(name, value, 3) for name, (value, _) in shown.items()] == [text for _, text in shown.values()]


@pytest.mark.parametrize(("fuel", "unit"), [("mdo", "US gal/h"), ("lng", "lb/h")])
def test_only_diesel_oil_is_shown_in_gallons(ship, fuel, unit, tmp_path, capsys):
    ship.engine.fuel = fuel
    pr.save_case(ship, tmp_path / "case.toml")
    main(["predict", str(tmp_path / "case.toml"), "--units", "boat"])
    (tmp_path / "report.xlsx").write_bytes(report_workbook(ship, BOAT))
    report = "".join(sheet.to_csv() for sheet in pd.read_excel(tmp_path / "report.xlsx", None).values())
    desk = str(Dashboard(ship, {"units": "boat"}).readout.figures)
    for text in (capsys.readouterr().out, report, desk, repr(pr.explain(ship, units="boat"))):
        assert unit in text
        assert ("gal/" in text) == (fuel == "mdo")


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("kind", ["speed-trial", "pitch-trial", "fuel"])
def test_gallons_read_back_only_with_a_density(kind, suffix, tmp_path):
    table = KINDS[kind].example.drop(columns="sfc_g_kwh", errors="ignore").assign(fuel_kg_h=50.0)
    file = tmp_path / f"table.{suffix}"
    file.write_bytes(as_csv(table, BOAT) if suffix == "csv" else as_workbook({"Table": table}, BOAT))
    with pytest.raises(pr.InputError, match=r"is a volume.*density"):
        pr.read_table(file, kind=kind)
    with pytest.warns(pr.ReadingWarning, match="850 kg/m³"):
        assert pr.read_table(file, kind=kind, density=850)["fuel_kg_h"].to_numpy() == pytest.approx(50)


def test_a_displacement_in_pounds_reads_back(tmp_path):
    table = KINDS["speed-trial"].example.assign(displacement_t=2.5)
    (tmp_path / "runs.csv").write_bytes(as_csv(table, BOAT))
    assert pr.read_table(tmp_path / "runs.csv", kind="speed-trial")["displacement_t"][0] == pytest.approx(2.5)
