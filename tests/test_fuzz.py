"""Damaged cases, links, tables and tracks are read or refused in words, with no other error and no warning.

Each reader gets a few hundred seeded inputs. ``FUZZ_SECONDS=60`` goes on for so long with each, from `FUZZ_SEED`.
"""

import os
import random
import time
import warnings

import pytest

import propulsion as pr

from .fuzzing import TARGETS

ROUNDS = 150
SECONDS = float(os.environ.get("FUZZ_SECONDS", 0))
FIRST_SEED = int(os.environ.get("FUZZ_SEED", 0))


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
def test_damaged_input_is_read_or_refused(target):
    end, seed, outcomes = time.monotonic() + SECONDS, FIRST_SEED, set()
    while seed < FIRST_SEED + ROUNDS or time.monotonic() < end:
        try:
            with warnings.catch_warnings(action="error"):
                TARGETS[target](random.Random(seed))
            outcomes.add("read")
        except pr.InputError:
            outcomes.add("refused")
        except Exception as error:
            error.add_note(f"FUZZ_SEED={seed} repeats it.")
            raise
        seed += 1
    assert outcomes == {"read", "refused"}
