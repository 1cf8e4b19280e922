"""Questions put to a ship. A study leaves the ship as it was."""
