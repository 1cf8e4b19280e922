"""Run the benchmarks that are named, or all of them. The exit code is 1 if a target is missed."""

import sys
from importlib import import_module

NAMES = ("redraw", "opening", "memory", "arrays", "classroom", "tables", "tracks")

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(NAMES):
        sys.exit(f"There is no benchmark {', '.join(unknown)}. The choices are {', '.join(NAMES)}.")
    missed = False
    for name in sys.argv[1:] or NAMES:
        for result in import_module(f"benchmarks.{name}").measure():
            print(result, flush=True)
            missed |= not result.met
    sys.exit(missed)
