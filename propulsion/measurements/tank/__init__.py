"""Model tests in a towing tank, and the way from them to the ship."""
