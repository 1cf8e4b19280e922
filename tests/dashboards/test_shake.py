"""A short run of random use."""

from ..shake import shake


def test_what_is_shown_always_equals_a_fresh_calculation():
    shake(steps=150, seed=0)
