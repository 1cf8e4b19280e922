"""For a course: exercises, their sheets, blank charts and the notebooks."""
