"""What people put in and round their tables is read, left out with a word, or asked about. All are constructed."""

import warnings

import pandas as pd
import pytest

import propulsion as pr
from propulsion.cli import main
from propulsion.reading.account import cautions
from propulsion.reading.question import Question, merged
from propulsion.reading.reader import read

CURVE = "V (kn),R (kN)\n8,20\n10,34\n12,55\n"
RUNS = "Run,SOG (kn),RPM,Power (kW)\n1,11.6,180,700\n2,10.8,180,720\n"


def columns(text, kind, **options):
    return read(text, "t", kind, **options).table.round(4).to_dict("list")


def said(text, kind, **options):
    return " ".join(cautions(read(text, "t", kind, **options).report))


def answers(text, kind, column, **options):
    """What each choice of the reader's question gives."""
    with pytest.raises(Question) as asked:
        read(text, "t", kind, **options)
    return {
        words: columns(text, kind, **merged(options, choice))[column] for words, choice in asked.value.choices.items()
    }


@pytest.mark.parametrize(
    "second",
    [
        "\nShip\nSpeed (kn),Brake power (kW)\n14,900\n16,1500",
        "rpm,Fuel (kg/h)\n14,900\n16,1500",
        "\nFn,Trim (deg)\n14,900\n16,1500",
        "Angle,Sinkage\ndeg,mm\n14,900\n16,1500",
    ],
)
@pytest.mark.parametrize("separator", [",", "\t", "    "])
def test_a_second_table_of_another_kind_is_left_out(second, separator):
    text = (CURVE + second).replace(",", separator)
    assert columns(text, "resistance")["resistance_kn"] == [20, 34, 55]
    assert "second table" in said(text, "resistance")


def test_the_table_of_the_kind_is_found_below_another():
    text = f"Frame,Girth (m)\n1,7.5\n2,8.1\n\n{CURVE}"
    assert columns(text, "resistance")["speed_knots"] == [8, 10, 12]
    assert "rows 1 to 3" in said(text, "resistance")


def test_two_tables_of_the_kind_are_offered_but_never_joined_under_two_headers():
    found = answers(f"{CURVE}\nV (m/s),R (N)\n7,80000\n8,120000", "resistance", "resistance_kn")
    assert found == {"Rows 2 to 4": [20, 34, 55], "Rows 7 to 8": [80, 120]}


def test_a_header_that_each_page_repeats_may_be_one_table():
    found = answers(f"{CURVE}V (kn),R (kN)\n14,90\n16,140", "resistance", "speed_knots")
    assert found["They are one table"] == [8, 10, 12, 14, 16]


def test_unknown_words_among_the_numbers_are_asked_about():
    found = answers(f"{CURVE}alpha,beta\n14,90\n16,140", "resistance", "speed_knots")
    assert list(found.values()) == [[8, 10, 12], [8, 10, 12, 14, 16]]


@pytest.mark.parametrize("second", ["\nBallast\n1.0,15\n1.2,22", "\n1.0,15\n1.2,22\n1.4,30", "Ship\n11,610\n13,1040"])
def test_a_tank_s_second_curve_with_no_header_is_asked_about(second):
    found = answers(f"V (m/s),RT (N)\n1.0,17\n1.2,25\n1.4,34\n{second}", "resistance-test", "resistance_n")
    assert found["Rows 2 to 4"] == [17, 25, 34]


@pytest.mark.parametrize("remark", ["After lunch", "3a,aborted,aborted,aborted", "75 % MCR"])
def test_a_remark_among_the_runs_does_not_part_them(remark):
    assert columns(f"{RUNS}{remark}\n3,13.1,210,1100\n4,12.5,210,1130", "speed-trial")["rpm"] == [180, 180, 210, 210]


@pytest.mark.parametrize(
    "row",
    [
        *(
            f"{label},11.2,180,710"
            for label in ("Mean", "AVERAGE", "avg.", "Mean of means", "1+2 mean", "Mittel", "平均")
        ),
        *("Total,22.4,360,1420", "Std. dev.,0.4,0,10", "Max,11.6,180,720", ",11.2,180,710", "**Mean**,11.2,180,710"),
        "3,11.2,180,710,mean of 1 and 2",
    ],
)
def test_a_summary_is_no_run(row):
    text = f"{RUNS.replace('(kW)', '(kW),Remark')}{row}\n3,13.1,210,1100"
    assert columns(text, "speed-trial")["speed_knots"] == [11.6, 10.8, 13.1]
    assert "a mean, a total or the like: row 4." in said(text, "speed-trial")


@pytest.mark.parametrize("row", ["Max,14,230,1500", "3,14,230,1500,average sea", ",14,230,1500", "Meander,14,230,1500"])
def test_a_run_that_only_looks_like_one_stays(row):
    assert columns(RUNS.replace("(kW)", "(kW),Remark") + row, "speed-trial")["rpm"] == [180, 180, 230]


def test_a_table_of_means_alone_is_data():
    assert columns("Pair,Knots,RPM\nMean 1-2,11,180\nMean 3-4,13,210", "speed-trial")["rpm"] == [180, 210]


@pytest.mark.parametrize("below", ["Wake:,0.3", "\nWake fraction,0.3\nDraught (m),5.1", "w = 0.3,,", "1) In ballast"])
def test_what_stands_below_a_curve_is_left_out(below):
    assert columns(CURVE + below, "resistance")["speed_knots"] == [8, 10, 12]
    assert "Left out" in said(CURVE + below, "resistance")


@pytest.mark.parametrize("below", ["Draughts:,5.1,5.6,", "\nContract,12,195,900"])
def test_figures_that_fill_the_columns_are_no_run(below):
    assert columns(RUNS + below, "speed-trial")["rpm"] == [180, 180]


@pytest.mark.parametrize("dash", ["-", "--", "---", "–", "—", "n/a", "NaN", "null"])
def test_a_dash_is_a_missing_value(dash):
    assert columns(f"V (kn),R (kN)\n1,{dash}\n8,20\n{dash},25\n10,34", "resistance")["speed_knots"] == [8, 10]
    power = read(f"{RUNS}3,13,210,{dash}", "t", "speed-trial").table["brake_power_kw"]
    assert power.isna().to_list() == [False, False, True]


def test_a_column_of_dashes_gives_way_to_its_alternative():
    assert "effective_power_kw" in columns("V (kn),R (kN),PE (kW)\n8,-,80\n10,-,170", "resistance")


@pytest.mark.parametrize("header", ["R_T", "R_t", "R T", "$R_{T}$", "R_N", "Resistance_T"])
def test_a_subscript_is_no_unit(header):
    with pytest.raises(Question, match="names no unit"):
        read(f"V (kn),{header}\n8,20\n10,34", "t", "resistance")
    assert columns(f"V,{header}\nkn,kN\n8,20\n10,34", "resistance")["resistance_kn"] == [20, 34]


@pytest.mark.parametrize(
    ("headers", "last"),
    [("V_kn,R_N", 0.034), ("V (kn),RT_N", 0.034), ("V (kn),R (t)", 333.4261), ("V (kn),R_T (kN)", 34)],
)
def test_a_unit_that_is_joined_to_a_name_still_counts(headers, last):
    assert columns(f"{headers}\n8,20\n10,34", "resistance")["resistance_kn"][-1] == last


def test_a_reynolds_number_is_not_the_resistance():
    assert columns("V (kn),R_N,R_T (kN)\n8,2e6,20\n10,2.5e6,34", "resistance")["resistance_kn"] == [20, 34]


def test_markdown():
    text = "# Results\n\nSome *words*, first.\n\n| $V$ (kn) | R<sub>T</sub> (kN) |\n|:-:|--:|\n| 8 | `20` |\n"
    text += "| __10__ | *34* |\n| 12 | 55[^1] |\n\n[^1]: Extrapolated from 2 runs."
    assert columns(text, "resistance") == {"speed_knots": [8, 10, 12], "resistance_kn": [20, 34, 55]}


@pytest.mark.parametrize(
    "text",
    [
        "Vx/V\nAngle (deg) \\ r/R,0.4,0.8\n0,0.3,0.5\n90,0.6,0.9",
        "Axial velocity Vx/V at 14 kn\nr/R \\ Angle (deg),0,90\n0.4,0.3,0.6\n0.8,0.5,0.9",
        "Wake fraction\nAngle,r/R = 0.4,r/R = 0.8\n0,0.7,0.5\n90,0.4,0.1\nMean,0.55,0.3",
        "1-w\nr/R,0°,90°\n0.4,0.3,0.6\n0.8,0.5,0.9",
        "Wake fraction (1-w)\nAngle \\ r/R,0.4R,0.8R,Mean\n0,0.3,0.5,0.4\n90,0.6,0.9,0.75",
        "Vx/V\nAngle,0.4R,0.8R\n0,0.3,0.5\n90,0.6,0.9",
        "Vt/V\nAngle \\ r/R,0.4,0.8\n0,0,0\n90,0.1,0.1\n\nVx/V\nAngle \\ r/R,0.4,0.8\n0,0.3,0.5\n90,0.6,0.9",
    ],
)
def test_a_wake_survey_as_a_grid(text):
    points = read(text, "t", "wake-survey").table.round(9).sort_values(["radius_ratio", "angle_deg"])
    assert points.to_numpy().tolist() == [[0.4, 0, 0.3], [0.4, 90, 0.6], [0.8, 0, 0.5], [0.8, 90, 0.9]]


def test_a_wake_grid_with_no_title_is_asked_about():
    found = answers("Angle \\ r/R,0.4,0.8\n0,0.3,0.5\n90,0.6,0.9", "wake-survey", "axial_velocity_ratio")
    assert [values[0] for values in found.values()] == [0.3, 0.7]


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("rpm,Torque (Nm)\n1500,600\n3000,500", 157.0796),
        ("RPM,Torque (lb-ft)\n2000,300\n5252,300", 223.7),
        ("Speed (%),Torque (%)\n50,70\n90,100", 90),
        ("rpm,Torque (Nm),Power (kW)\n1500,600,94\n3000,500,157", 157),
    ],
)
def test_a_torque_curve_gives_the_power(text, last):
    """At 5,252 rpm, pounds-feet are horsepower."""
    assert read(text, "t", "engine-limits").table.iloc[-1, -1] == pytest.approx(last, rel=1e-4)


@pytest.mark.parametrize(
    ("text", "kg_h"),
    [
        ("RPM,Knots,FOC (MT/day)\n200,12,4.8", 200),
        ("RPM,Knots,M/E fuel (tonnes per day)\n200,12,4.8", 200),
        ("Fuel density at 15 °C: 0.84 kg/l\nRPM,Knots,Fuel (l/h)\n200,12,100", 84),
        ("RPM,Knots,Fuel (m3/day)\n200,12,2.4\n\nSea water density,1025\nDensity (kg/m3),840", 84),
        ("RPM,Knots,Fuel (l/h),SG\n200,12,100,0.84", 84),
        ("Diesel density 7.0 lb/gal\nRPM,MPH,GPH\n2000,12,10", 31.7515),
    ],
)
def test_fuel_by_the_day_and_by_volume(text, kg_h):
    assert columns(text, "speed-trial")["fuel_kg_h"] == [kg_h]


def test_fuel_by_volume_needs_a_density_that_is_not_the_water_s():
    text = "Density 1.025\nLube oil density 0.9\nPower (kW),Fuel (l/h)\n200,50\n400,100"
    assert answers(text, "fuel", "fuel_kg_h")["Diesel oil, 850 kg/m³"] == [42.5, 85]
    with pytest.raises(pr.InputError, match="density must be from 400"):
        read(text, "t", "fuel", density=0.85)


@pytest.mark.parametrize(
    ("headers", "read_as"),
    [
        ("Speed over ground (kn),Shaft rpm,M/E power (kW)", {"rpm": 200, "speed_knots": 12, "brake_power_kw": 90}),
        ("MPH,Engine RPM,Main engine output (kW)", {"engine_rpm": 200, "speed_knots": 10.4277, "brake_power_kw": 90}),
        ("GPS speed (km/h),M/E rpm,Mean power [kW]", {"engine_rpm": 200, "speed_knots": 6.4795, "brake_power_kw": 90}),
        ("SOG (kn),RPM (engine),STW (kn)", {"engine_rpm": 200, "speed_knots": 12}),
        ("SOG (kn),Prop speed (rpm),Engine rpm", {"rpm": 200, "speed_knots": 12}),
        ("Speed (kn),RPM,Log speed (kn)", {"rpm": 200, "speed_knots": 12}),
    ],
)
def test_headers_in_plain_words(headers, read_as):
    assert columns(f"{headers}\n12,200,90", "speed-trial") == {name: [value] for name, value in read_as.items()}


@pytest.mark.parametrize(
    ("dates", "clocks", "days"),
    [
        (["2 Mai 2025", "", ""], ["22:10", "23:50", "00:40"], [2, 2, 3]),
        (["May 2nd 2025"] * 3, ["10:10 PM", "11:50 PM", "12:40 AM"], [2, 2, 3]),
        (["45779", "45779", "45780"], ["16:00", "17:00", "09:00"], [2, 2, 3]),
        (["20250502", "20250502", "20250502"], ["16:00", "09:00", "17:00"], [2, 2, 2]),
    ],
)
def test_dates_beside_times_of_day(dates, clocks, days):
    text = "Date,Time,RPM,Knots\n" + "\n".join(f"{a},{b},200,12" for a, b in zip(dates, clocks, strict=True))
    assert read(text, "t", "speed-trial").table["time"].dt.strftime("%Y-%m-%d").to_list() == [
        f"2025-05-0{d}" for d in days
    ]


@pytest.mark.parametrize(
    ("kind", "text", "column", "row", "rest"),
    [
        ("resistance", "V (kn),R (kN)\n8,20\n10,3400\n12,55\n14,90", "resistance_kn", "row 3", [20, 55, 90]),
        ("resistance", "V (kn),R (kN)\n8,20\n10,34\n12,5.5\n14,90", "resistance_kn", "row 4", [20, 34, 90]),
        ("resistance", f"{CURVE}14,9000\n15,12000", "resistance_kn", "rows 5 and 6", [20, 34, 55]),
        ("resistance", f"{CURVE}140,90", "resistance_kn", "row 5", [20, 34, 55]),
        ("resistance-test", "V (m/s),R (N)\n1,0.017\n1.2,25\n1.4,34\n1.6,45", "resistance_n", "row 2", [25, 34, 45]),
        ("speed-trial", f"{RUNS}3,13,210,1.1\n4,14,230,1500", "brake_power_kw", "row 4", [700, 720, 1500]),
        ("open-water", "J,KT,KQ\n0,.3,.04\n.2,.025,.03\n.4,.2,.02\n.6,.1,.015", "kt", "row 3", [0.3, 0.2, 0.1]),
    ],
)
def test_a_row_far_off_the_trend_is_asked_about(kind, text, column, row, rest):
    with pytest.raises(Question, match=f"{row}, column.*far off the trend") as asked:
        read(text, "t", kind)
    assert columns(text, kind, **asked.value.choices[f"Leave out {row}"])[column] == rest
    assert f"Kept {row}" in said(text, kind, **asked.value.choices["Keep every row"])


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("resistance", "V (kn),R (kN)\n0,0\n1,0.01\n5,0.4\n10,5.5\n15,7\n25,6\n45,9"),
        ("resistance", "V (kn),PE (kW)\n1,0.02\n4,0.9\n7,9\n8,24\n9,55"),
        ("open-water", "J,KT,KQ\n0,.3,.04\n.4,.15,.025\n.7,.02,.008\n.75,.001,.004\n.8,-.02,.001"),
        ("speed-trial", "RPM,Knots,Power (kW)\n200,2,60\n200,7,190\n200,14,1300"),
    ],
)
def test_a_steep_or_humped_curve_is_not(kind, text):
    assert said(text, kind) == ""


def test_fractions_under_a_per_cent_sign_are_asked_about():
    text = "Pitch angle,RPM,Knots,Slip (%)\n12,300,9,0.25\n14,280,9,0.3"
    assert answers(text, "pitch-trial", "slip_percent") == {"30 %": [25, 30], "0.3 %": [0.25, 0.3]}


@pytest.mark.parametrize("rows", ["", "6-3", "a", "1-2-3", [3, 4]])
def test_rows_that_are_none_are_refused(rows):
    with pytest.raises(pr.InputError, match="rows must be"):
        read(CURVE, "t", "resistance", rows=rows)


def test_python_warns_once_and_the_command_only_prints(tmp_path, capsys):
    file = tmp_path / "runs.csv"
    file.write_text(RUNS)
    with warnings.catch_warnings(action="error"):
        clean = pr.read_table(file, "speed-trial")
    file.write_text(f"{RUNS}Mean,11.2,180,710\n3,--,--,--\n\nWind:,4")
    with pytest.warns(pr.ReadingWarning, match="runs.csv.*row 4.*row 5.*row 7") as caught:
        pd.testing.assert_frame_equal(pr.read_table(file, "speed-trial"), clean)
    assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings(action="error"):
        assert main(["read", str(file), "--kind", "speed-trial"]) == 0
    assert "row 4" in capsys.readouterr().out


def test_a_column_of_numbers_that_is_not_known_is_a_loss_and_one_of_remarks_is_not():
    assert "Kraft" in said("RPM,Knots,Kraft\n200,12,900\n220,13,1200", "speed-trial")
    assert said("No.,RPM,Knots,Remark\n1,200,12,calm\n2,220,13,", "speed-trial") == ""


@pytest.mark.parametrize(
    ("kind", "text", "first"),
    [
        ("resistance-test", "V (m/s),RT (N)\n1,17\n1.2,25\n1.4,34\n\n11,610\n13,1040", "Rows 2 to 4"),
        ("resistance", f"{CURVE}# Ballast\n9,22\n11,38", "Rows 2 to 4"),
        ("resistance", f"{CURVE}8.5,18\n10.5,31", "Rows 2 to 4"),
        ("resistance", "Case,V (kn),R (kN)\nLaden,8,20\n,10,34\nLight,9,25\n,11,40", "Rows 2 to 3"),
        (
            "open-water",
            "P/D,J,KT,KQ\n.8,0,.3,.04\n.8,.3,.2,.03\n.8,.6,.1,.02\n1,.1,.4,.06\n1,.4,.3,.05\n1,.7,.2,.04",
            "Rows 2 to 4",
        ),
        (
            "speed-trial",
            "Condition,RPM,Knots\nLaden,200,9\nLaden,240,11\nBallast,200,10\nBallast,240,12",
            "Rows 2 to 3",
        ),
    ],
)
def test_a_second_curve_under_the_same_header_is_asked_about(kind, text, first):
    with pytest.raises(Question, match="a second table begins") as asked:
        read(text, "t", kind)
    assert "as asked" in str(read(text, "t", kind, **asked.value.choices[first]).report)


def test_points_that_were_added_to_a_curve_later_are_no_second_one():
    assert columns(f"{CURVE}9,26\n11,43", "resistance")["speed_knots"] == [8, 9, 10, 11, 12]


def test_a_windows_path_is_no_corner_of_a_grid():
    assert len(read("File,RPM,Knots\ndata\\one,200,9\ndata\\two,240,11", "t", "speed-trial").table) == 2


@pytest.mark.parametrize("label", ["1+2", "Double run", "x̄", "Result"])
def test_a_mean_under_any_label_is_known_by_its_values(label):
    assert columns(f"{RUNS}{label},11.2,180,710\n3,13,210,1100", "speed-trial")["speed_knots"] == [11.6, 10.8, 13]


@pytest.mark.parametrize(
    ("kind", "text", "rows"),
    [
        ("resistance", f"{CURVE}30,109", "row 5"),
        ("speed-trial", "RPM,Knots\n200,9\n200,8\n200,8.5\n240,11\n240,10\n240,10.5", "rows 4 and 7"),
    ],
)
def test_a_mean_or_a_sum_with_no_label_is_asked_about(kind, text, rows):
    with pytest.raises(Question, match=f"{rows}: this is the mean or the sum"):
        read(text, "t", kind)


def test_a_numbered_run_that_happens_to_be_the_mean_is_a_run():
    assert len(read("Run,RPM,Knots\n1,200,9\n2,200,8\n3,200,8.8\n4,200,8.6", "t", "speed-trial").table) == 4


def test_a_trial_s_speed_that_is_ten_times_off_is_asked_about():
    with pytest.raises(Question, match='row 3, column "Knots"'):
        read("RPM,Knots\n200,9\n200,86\n240,11\n240,10.5", "t", "speed-trial")


@pytest.mark.parametrize(
    ("header", "cells", "hours"),
    [
        ("Time", ["09:10-09:20", "09:40-09:50", "23:55-00:05"], [9.25, 9.75, 24]),
        ("Time", ["09:00-03:00", "10:00-03:00", "11:00-03:00"], [12, 13, 14]),
        ("Time", ["11:30", "12:15", "1:00"], [11.5, 12.25, 13]),
        ("Time", ["16:00", "16:30", "08:30"], [16, 16.5, 32.5]),
        ("Time", ["10:00", "09:00", "11:00"], [10, 9, 11]),
        ("Time (UTC+9)", ["10:00", "11:00", "12:00"], [1, 2, 3]),
        ("Time", ["1 Jan 1970 10:00 CET", "1970-01-01 11:00 CET", "1970-01-01 12:00 JST"], [9, 10, 3]),
        ("Time (yy/mm/dd)", ["70/01/01 10:00", "70/01/02 10:00", "70/01/03 10:00"], [10, 34, 58]),
        ("Date,Time (JST)", ["1970-01-02,08:00", "1970-01-02,10:00", "1970-01-02,24:30"], [23, 25, 39.5]),
        ("Date,Time", ["1970-01-01,23:00", "1970-01-02,24:30", "1970-01-02,25:00"], [23, 24.5, 25]),
        ("Day,Time", ["0,16:00", "0,17:00", "1,09:00"], [16, 17, 33]),
    ],
)
def test_times_of_runs(header, cells, hours):
    times = read(f"RPM,Knots,{header}\n" + "\n".join(f"200,12,{cell}" for cell in cells), "t", "speed-trial").table[
        "time"
    ]
    assert ((times - pd.Timestamp(0, tz="UTC")).dt.total_seconds() / 3600).to_list() == hours


def test_how_long_a_run_took_is_not_when_it_was():
    text = "RPM,Knots,Time (min:sec)\n200,9,6:40\n240,10,6:00"
    assert "time" not in columns(text, "speed-trial") and "how long" in said(text, "speed-trial")


def test_dates_that_would_span_years_may_be_year_first():
    found = answers("Date,Time,RPM,Knots\n25/03/14,9:00,200,9\n25/03/15,9:00,240,10", "speed-trial", "time")
    assert str(found["year-first"][1].date()) == "2025-03-15"


def test_a_scale_in_a_chosen_header_is_not_dropped():
    with pytest.raises(Question, match="Say which unit"):
        read("V (kn),RT/1000 [N]\n8,20\n10,34", "t", "resistance", columns={"resistance_kn": 2})


def test_a_margin_below_the_table_does_not_put_its_column_in_per_cent():
    assert columns(f"{CURVE}Sea margin,15%", "resistance")["resistance_kn"] == [20, 34, 55]


def test_a_table_of_another_kind_is_recognised():
    with pytest.raises(Question, match='the kind "speed-trial"'):
        read(RUNS, "t", "resistance")
