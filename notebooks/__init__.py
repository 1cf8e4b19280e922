"""The notebooks of the course. `propulsion notebooks DIR` copies them out."""
