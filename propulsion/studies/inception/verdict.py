"""What the inception speeds mean, in words."""

from math import isfinite

from ...notes import Notes, sentence
from ..finding import Finding
from .speeds import TOO_SHARP, UNCHECKED, Inception, Onset

_THERE = {"yes": "present", "likely": "likely", "possible": "possible", "no": "absent"}


def in_range(onset: Onset, top_knots: float) -> str:
    """The range of a kind's inception speed, in a few words."""
    _, low, high = onset.speeds
    if not isfinite(low):
        return f"none up to {top_knots:.3g} kn"
    if high == 0:
        return "from rest"
    return f"range {low:.1f} to {high:.1f} kn" if isfinite(high) else f"range {low:.1f} to over {top_knots:.3g} kn"


def _at_own_speed(found: Inception) -> Finding:
    at = f"At {found.ship.speed_knots:.4g} kn"
    if found.lies_still:
        return Finding("note", "The ship is at rest and the shaft stands still, so nothing cavitates.")
    if found.own_row is None:
        return Finding("bad", f"{at} the ship has no usable solution, so nothing is known of its cavitation there.")
    kinds = {word: [each.kind for each in found.onsets if found.now(each) == now] for now, word in _THERE.items()}
    text = "; ".join(f"{', '.join(names)} {word}" for word, names in kinds.items() if names)
    return Finding("note", f"{at}: {text}. Most propellers cavitate somewhat; Burrill's diagram judges how much.")


def judge_inception(found: Inception) -> list[Finding]:
    """How far to trust it, what is there at the ship's speed, and what it rests on."""
    sheets = "Sheets can be out by a factor of two or more, the vortex's law is uncalibrated, and bubbles are firmest."
    findings = [Finding("warning", f"{UNCHECKED} {sheets}"), _at_own_speed(found)]
    doubts = [note.text for note in (*found.notes.of_level("warning"), *found.untested)]
    if too_sharp := [each.kind for each in found.onsets if each.is_too_early]:
        doubts.append(f"{' and '.join(too_sharp)}: {TOO_SHARP}")
    if untested := [each.kind for each in found.onsets if any(note.out_of_range for note in each.notes)]:
        doubts.append(f"at the speeds of {', '.join(untested)}, the prediction is outside its tested range")
    findings += [Finding("warning", sentence("; ".join(doubts)))] if doubts else []
    assumed: Notes = found.notes.of_level("note")
    return [*findings, Finding("note", sentence(str(assumed)))]
