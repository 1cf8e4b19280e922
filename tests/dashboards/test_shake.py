"""A short run of random use."""

import pytest

from ..shake import shake


@pytest.mark.slow
def test_what_is_shown_always_equals_a_fresh_calculation():
    shake(steps=150, seed=0)
