"""Sea trials: from position fixes and shaft readings to a calibrated ship."""
