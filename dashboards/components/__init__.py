"""What pages are made of. A component's script and style sheet stand beside it, under its name."""
