"""Write the manual's reference and glossary from the package: `python docs/generate.py`."""

import inspect
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import propulsion as pr
from propulsion.model import Model
from propulsion.model.fields import Choice, Count, Field, Part, Quantity
from propulsion.model.glossary import glossary_table
from propulsion.units import SI

_LEAD = "Made by `python docs/generate.py`."


def _table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [head, ["---"] * len(head), *rows]
    return "\n".join(f"| {' | '.join(cell.replace('|', '/') for cell in line)} |" for line in lines)


def _allowed(field: Field[Any]) -> str:
    if isinstance(field, Choice):
        return ", ".join(f"`{option}`" for option in field.objects)
    if isinstance(field, Quantity | Count):
        unit = SI.of(field.name)  # A margin is shown in per cent, but held as a fraction.
        return f"{field.bounds[0]:g} to {field.bounds[1]:g} {unit.symbol * (unit.show(1.0) == 1)}".strip()
    return f"a `{field.class_.__name__}`" if isinstance(field, Part) else ""


def _model(model: type[Model]) -> Iterator[str]:
    rows = [
        (
            f"`{name}`",
            "" if isinstance(field, Part) else f"`{field.default!r}`",
            _allowed(field),
            f"{field.label}. {field.doc}",
        )
        for name, field in model.fields().items()
    ]
    yield from (f"### {model.__name__}", (model.__doc__ or "").split("\x1b")[0].strip().split("\n\n")[0])
    yield _table(["Field", "Default", "Allowed", "Meaning"], rows)


def call(function: Any) -> str:
    """A function's arguments, without their types."""
    signature = inspect.signature(function)
    bare = [each.replace(annotation=each.empty) for each in signature.parameters.values()]
    return str(signature.replace(parameters=bare, return_annotation=signature.empty))


def reference() -> str:
    """Every public model, function and chart."""
    public = {name: getattr(pr, name) for name in pr.__all__}
    parts = [
        "# Reference",
        f"{_LEAD} A model's fields are its arguments, and its keys in a [case file](files.md).",
        "## Models",
    ]
    parts += [
        part for each in public.values() if inspect.isclass(each) and issubclass(each, Model) for part in _model(each)
    ]
    parts.append("## Functions")
    for name, function in public.items():
        if inspect.isfunction(function):
            parts += [
                f"### {name}",
                f"    {name}{call(function)}",
                (inspect.getdoc(function) or "").replace("Args:\n", "Arguments:\n\n"),
            ]
    charts = {name: getattr(pr.charts, name) for name in pr.charts.__all__}
    rows = [(f"`{name}{call(chart)}`", (inspect.getdoc(chart) or "").split("\n")[0]) for name, chart in charts.items()]
    return "\n\n".join([*parts, "## Charts", _table(["In `pr.charts`", "Shows"], rows)]) + "\n"


def glossary() -> str:
    """Every quantity, as the dashboard's glossary has it."""
    table = glossary_table(SI)
    table["Name in Python"] = "`" + table["Name in Python"] + "`"
    return f"# Glossary\n\n{_LEAD}\n\n{_table(list(table), table.to_numpy().tolist())}\n"


PAGES = {"reference.md": reference, "glossary.md": glossary}

if __name__ == "__main__":
    for page, text in PAGES.items():
        Path(__file__).with_name(page).write_text(text(), encoding="utf-8", newline="\n")
