"""The scripts and style sheets of the dashboard's own components."""

from importlib.resources import files


def asset(name: str) -> str:
    """The text of a file in the assets folder."""
    return files(__package__).joinpath("assets", name).read_text(encoding="utf-8")
