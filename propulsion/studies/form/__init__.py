"""A hull's lines, what they measure, and the ship at another draught."""
