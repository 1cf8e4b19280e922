"""How a ship runs as it is: its power, top speed, pull and cavitation."""
