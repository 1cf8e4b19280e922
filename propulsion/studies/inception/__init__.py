"""Where on the blades cavitation starts, and at what speed."""
