"""`python -m propulsion`, which is the same as the `propulsion` command."""

from .cli import main

if __name__ == "__main__":
    raise SystemExit(main())
