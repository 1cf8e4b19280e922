"""The engine: its rating, its limits and its fuel."""
