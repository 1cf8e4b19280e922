"""Any input against any other: sweeps, sensitivities and variants side by side."""
