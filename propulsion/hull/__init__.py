"""The hull: its dimensions, its resistance, and how it works with a propeller."""
