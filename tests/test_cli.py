import argparse
import io
import runpy
import socket
import subprocess
import sys

import pandas as pd
import pytest

import propulsion as pr
from propulsion.cli import _parser, main

from .test_docs import ROOT


def test_predict_prints_a_table_with_its_notes(capsys):
    assert main(["predict", "morita-3000ps", "--speeds", "0", "15", "60", "--units", "metric"]) == 0
    printed = capsys.readouterr().out
    assert all(words in printed for words in ("263.4", "1,996", "PS", "[1] the ship is at rest", "[2] speed is above"))


def test_predict_reads_a_file_and_writes_csv(ship, tmp_path, capsys):
    pr.save_case(ship, tmp_path / "mine.toml")
    main(["predict", str(tmp_path / "mine.toml"), "--csv"])
    assert pd.read_csv(io.StringIO(capsys.readouterr().out)).rpm[0] == pytest.approx(pr.predict(ship).rpm[0])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["predict", "gone.toml"], "no case file gone.toml"),
        (["predict", "tenyo-maru", "--speeds", "-3"], "not -3"),
        (["predict", "tenyo-maru", "--speeds", "nan"], "NaN"),
        (["serve", "--port", "70000"], "--port"),
    ],
)
def test_bad_input_exits_with_its_cause(arguments, words, capsys):
    assert main(arguments) == 2
    assert words in capsys.readouterr().err


@pytest.mark.slow
def test_a_port_in_use_is_explained():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        command = [sys.executable, "-m", "propulsion", "serve", "--port", port, "--no-browser"]
        result = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert result.returncode == 2
    assert f"Port {port} is in use" in result.stderr
    assert "Traceback" not in result.stderr


def test_design_saves_a_case_that_keeps_its_limits(tmp_path, capsys):
    new = str(tmp_path / "new.toml")
    assert main(["design", "morita-3000ps", "--max-diameter", "2.65", "--cavitation-limit", "merchant", "-o", new]) == 0
    assert "The diameter limit binds" in capsys.readouterr().out
    assert pr.load_case(new).propeller.diameter_m == pytest.approx(2.65)
    assert main(["design", "morita-3000ps", "--max-diameter", "1"]) == 2
    assert "raise --max-diameter from 1 to" in capsys.readouterr().err


def test_the_launcher_knows_every_command():
    """It would take any other word for a case to serve."""
    (commands,) = (each for each in _parser()._actions if isinstance(each, argparse._SubParsersAction))
    assert set(commands.choices) == set(runpy.run_path(str(ROOT / "run.py"))["COMMANDS"]) - {"--version"}
