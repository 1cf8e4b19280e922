"""The analysis of tank tests and trials."""
