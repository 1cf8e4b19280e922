"""The waterjet: its pump, its flow and its cavitation."""
