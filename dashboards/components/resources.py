"""The scripts and style sheets of the dashboard's own components."""

from importlib.resources import files


def asset(name: str) -> str:
    """The text of a script or a style sheet."""
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def script(*names: str) -> str:
    """A component's scripts, after the few lines that all of them share."""
    return "".join(map(asset, ("dom.js", "connection.js", *names)))
