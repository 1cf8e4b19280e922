"""The scripts and style sheets of the dashboard's own components."""

from importlib.resources import files


def asset(name: str) -> str:
    """The text of a file in the assets folder."""
    return files(__package__).joinpath("assets", name).read_text(encoding="utf-8")


def script(name: str) -> str:
    """A component's script, after the few lines that all of them share."""
    return asset("dom.js") + asset(name)
