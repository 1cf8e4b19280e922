"""The propeller: its series, its loading and its cavitation."""
