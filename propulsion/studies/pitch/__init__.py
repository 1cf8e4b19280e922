"""What another pitch would do."""
