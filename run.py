"""Set up Propulsion in its own environment, and start it. Only Python 3.11 or newer is needed.

    python run.py [CASE] [--port N] [--no-browser]    serve the dashboard
    python run.py test [PYTEST ARGUMENTS]             run the tests
    python run.py quick [PYTEST ARGUMENTS]            run those that take a minute together
    python run.py bench [NAME ...]                    run the benchmarks
    python run.py lab                                 open your copy of the course in JupyterLab
    python run.py predict CASE ...                    any command of `propulsion`

The first run installs into .venv beside this file. Later ones start at once, and need no network.
"""

from __future__ import annotations

import hashlib
import json
import os
import re
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = ENVIRONMENT / "propulsion-installed.json"
OLDEST = (3, 11)
COURSE = "course"

# A task's extras, and its arguments to Python. Tasks run in this folder.
TASKS = {
    "test": (["test"], ["-m", "pytest", "-n", "auto", "--dist", "worksteal"]),
    "quick": (["test"], ["-m", "pytest", "-n", "auto", "--dist", "worksteal", "-m", "not slow"]),
    "bench": (["test"], ["-m", "benchmarks"]),
    "lab": (["notebook"], ["-m", "jupyterlab", f"{COURSE}/00-start-here.ipynb"]),
}
COMMANDS = (
    *("serve", "new", "predict", "sweep", "geometry", "design", "trial", "read", "report"),
    *("notebooks", "exercises", "mark", "--version"),
)


def read_stamp() -> dict[str, list[str]]:
    """What the environment was made for: its place, the project's requirements and the extras."""
    try:
        return dict(json.loads(STAMP.read_text(encoding="utf-8")))
    except (OSError, ValueError):
        return {}


def environment_works() -> bool:
    """Whether the environment's Python starts. It does not after the Python that made it is removed."""
    try:
        return subprocess.run([PYTHON, "-I", "-c", "import pip"], capture_output=True).returncode == 0
    except OSError:
        return False


def install(extras: list[str]) -> None:
    """Install the project with pip, and show each package as it comes."""
    target = f".[{','.join(extras)}]" if extras else "."
    command = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "--editable", target]
    started, lines = time.monotonic(), []
    with subprocess.Popen(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace"
    ) as pip:
        for line in pip.stdout or ():
            lines.append(line)
            if step := re.match(r"Collecting [\w.-]+|Installing collected packages", line):
                print(f"  {time.monotonic() - started:4.0f} s  {step.group()}", flush=True)
    if pip.returncode:
        sys.exit("".join(lines[-15:]) + "\nThe installation failed. It needs the internet once; then try again.")


def set_up(extras: list[str]) -> None:
    """Make the environment, unless it already holds what is needed."""
    made_for = [str(ROOT), hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()]
    stamp, works = read_stamp(), environment_works()
    if works and stamp.get("made_for") == made_for and set(extras) <= set(stamp.get("extras", [])):
        return
    print(f"Setting up in {ENVIRONMENT}. This takes a minute or two, once.", flush=True)
    if not works and subprocess.run([sys.executable, "-m", "venv", "--clear", ENVIRONMENT]).returncode:
        sys.exit("Could not make an environment. On Debian or Ubuntu, first run: sudo apt install python3-venv")
    extras = sorted({*extras, *stamp.get("extras", [])})
    install(extras)
    STAMP.write_text(json.dumps({"made_for": made_for, "extras": extras}), encoding="utf-8")


def main(arguments: list[str]) -> int:
    """Set up what the arguments need, and hand over to it."""
    if sys.version_info < OLDEST:
        sys.exit(f"Propulsion needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    first = arguments[0] if arguments else ""
    if first in ("-h", "--help"):
        print(__doc__)
        return 0
    if first in TASKS:
        extras, start = TASKS[first]
        arguments = arguments[1:]
        os.chdir(ROOT)
    else:
        # -P keeps a folder called "propulsion" in the working directory from hiding the package.
        extras, start = [], ["-P", "-m", "propulsion", *([] if first in COMMANDS else ["serve"])]
    set_up(extras)
    if first == "lab" and (failed := subprocess.run([PYTHON, "-m", "propulsion", "notebooks", COURSE]).returncode):
        return failed
    command = [str(PYTHON), *start, *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    return subprocess.run(command).returncode


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
