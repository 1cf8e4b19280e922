"""Case files: a ship as TOML, with one table a model, keyed by the parameter names."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import tomli_w

from .. import datasets
from ..answers import once
from ..errors import InputError, suggest
from ..hull.method import ResistanceMethod
from ..hull.model import METHODS
from ..model import Model, expect
from ..model.fields import OptionalPart, Part
from ..model.variants import Variant, Variants
from ..ship import Ship
from . import disk, plain_data, toml_text
from .stages import stage
from .toml_outline import outline

FORMAT = 1
MAX_BYTES = 40_000_000
"""A case may hold several tables and a long track."""
DEFAULT_EXAMPLE = "morita-3000ps"

M = TypeVar("M", bound=Model)

# Settings of a method, and inputs that matter only beside another, say nothing of a ship when they are left out.
_NO_GUESS = {
    "shown_run",
    "wind_ship_type",
    "drive",
    "estimated_as",
    "edition",
    "appendage_factor",
    "thruster_coefficient",
    "roughness_um",
    "motor_efficiency",
    "scaling",
    "section",
    "wake",
    "bump",
    "thrust_breakdown",
    "mechanical_efficiency",
}
_LONG_TEXT = 100_000
_EXAMPLES = datasets.ROOT / "examples"
_PARTS = [name for name, field in Ship.fields().items() if isinstance(field, Part)]


def to_table(model: Model) -> dict[str, Any]:
    """A model as plain data. An empty field is left out, since TOML has no None."""
    table: dict[str, Any] = {"method": model.key} if isinstance(model, ResistanceMethod) else {}
    if model.assumed:
        table["assumed"] = list(model.assumed)
    for name, value in model.values().items():
        if value is not None and not isinstance(value, Variants):
            table[name] = to_table(value) if isinstance(value, Model) else value
    return table


def to_document(ship: Ship) -> dict[str, Any]:
    """A ship as the plain data of its case file."""
    table = to_table(ship)
    parts = {name: table.pop(name) for name in _PARTS if name in table}
    # A part that no prediction uses is kept only if it has been changed.
    parts = {name: part for name, part in parts.items() if name not in ship.unused() or part != _UNTOUCHED[name]}
    variants = {each.name: _variant_table(each) for each in ship.variants.kept}
    return {"format": FORMAT, "ship": table, **parts} | ({"variants": variants} if variants else {})


@once
def _variant_table(variant: Variant[Ship]) -> dict[str, Any]:
    return {key: table for key, table in to_document(variant.model).items() if key != "format"}


_UNTOUCHED = {name: to_table(getattr(Ship(), name)) for name in (*Ship.field("drive").objects, "inception")}


def case_text(ship: Ship) -> str:
    """The content of a ship's case file."""
    return tomli_w.dumps(to_document(ship))


def from_table(model: type[M], table: object, where: str) -> M:
    """The inverse of `to_table`. `where` is what an error calls the table."""
    plain_data.check(table, where)
    _check_keys(model, table, where)
    return _build(model, table, where)


def _check_keys(model: type[Model], table: object, where: str) -> None:
    """Refuse a key that the model, or one of its parts, does not have."""
    if not isinstance(table, dict):
        raise InputError(f"{where} must be a table, written [{where}], not {table!r:.80}.")
    values = {name: value for name, value in table.items() if name != "assumed"}
    with _named(f"[{where}]:"):
        kind = _method(values) if issubclass(model, ResistanceMethod) else model
        fields = {name: kind.field(name) for name in values}
    for name, field in fields.items():
        if isinstance(field, Part) and issubclass(field.class_, Model):
            _check_keys(field.class_, values[name], _inner(model, where, name))


def _inner(model: type[Model], where: str, name: str) -> str:
    """What a case calls the table of a model's part."""
    return name if model is Ship else f"{where}.{name}"


def _build(model: type[M], table: Any, where: str) -> M:
    values = dict(table)
    for name, field in model.fields().items():
        spare = name in _UNTOUCHED and name != str(values.get("drive", "propeller")).strip().lower()
        absent = (isinstance(field, OptionalPart) or spare) and name not in values
        if isinstance(field, Part) and issubclass(field.class_, Model) and not absent:
            values[name] = _build(field.class_, values.get(name, {}), _inner(model, where, name))
    with _named(f"[{where}]:"):
        kind: Any = _method(values) if issubclass(model, ResistanceMethod) else model
        built: M = kind(**values)
    # A number that the file leaves out takes its default, which is a guess for this ship.
    defaulted = [
        name
        for name, value in built.values().items()
        if name not in table and value and not isinstance(value, Model) and name != "name" and name not in _NO_GUESS
    ]
    built.assumed = [*built.assumed, *defaulted]
    return built


def _method(values: dict[str, Any]) -> type[ResistanceMethod]:
    """The resistance method that a table names. The name is taken out of the table."""
    key = values.pop("method", "curve" if "speed_knots" in values else "holtrop")
    if not isinstance(key, str) or key not in METHODS:
        raise InputError(f"method cannot be {key!r:.80}. {suggest(key, METHODS)}")
    return METHODS[key]


def from_document(document: dict[str, Any]) -> Ship:
    """The inverse of `to_document`."""
    ship, tables = _build(Ship, _ship_table(document), "ship"), document.get("variants", {})
    if not isinstance(tables, dict):
        raise InputError('variants must hold a table for each variant, such as [variants."as built".ship].')
    ship.param.update(variants={name: _variant(name, table) for name, table in tables.items()})
    return ship


def _variant(name: str, table: object) -> Ship:
    with _named(f'The variant "{name:.40}":'):
        if not isinstance(table, dict) or table.keys() & {"format", "variants"}:
            raise InputError("it must have the tables of a ship, with no format and no variants of its own.")
        return from_document({"format": FORMAT, **table})


def _ship_table(document: object) -> dict[str, Any]:
    """The ship's own values and its parts as one table, once every key is known to be right."""
    if not isinstance(document, dict):
        raise InputError("it holds no ship.")
    plain_data.check(document, "it")
    known = ["format", "ship", *_PARTS, "variants"]
    version = document.get("format")
    if type(version) is int and version > FORMAT:
        raise InputError(f"it has format {version}, and this version reads format {FORMAT}. Update Propulsion.")
    if "duty" in document:
        raise InputError("it holds a duty, and no ship. Open it in the dashboard.")
    for key in document:
        if key not in known:
            raise InputError(f'"{key:.80}" does not belong at the top of a case. {suggest(key, known)}')
    if type(version) is not int or version != FORMAT:
        found = "has no format line" if version is None else f"has format = {version!r:.40}"
        raise InputError(f"it {found}, and a case must begin with format = {FORMAT}.")
    own = document.get("ship", {})
    if not isinstance(own, dict) or own.keys() & {*_PARTS, "variants"}:
        raise InputError(
            f"[ship] must be a table of the ship's own values; {', '.join(_PARTS)} have tables of their own."
        )
    table = own | {name: document[name] for name in _PARTS if name in document}
    _check_keys(Ship, table, "ship")
    return table


def parse_case(content: bytes, name: str) -> Ship:
    """The ship in the content of a case file. `name` is what an error calls the file."""
    disk.check_size(content, name, MAX_BYTES)
    text = disk.decode(content, name)
    if len(text) > _LONG_TEXT and (keys := outline(text)):
        with _named(f"{name}:"):
            _ship_table(keys)
    with _named(f"{name} is not a valid case file:"), stage(0, 0.8):
        document = toml_text.parse(text)
    with _named(f"{name}:"):
        return from_document(document)


@contextmanager
def _named(beginning: str) -> Iterator[None]:
    """Put some words before the message of an `InputError`."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{beginning} {error}") from None


def load_case(path: disk.PathLike) -> Ship:
    """Read a ship from a case file."""
    file = disk.as_path(path)
    return parse_case(disk.read_bytes(file, MAX_BYTES), file.name)


def save_case(ship: Ship, path: disk.PathLike) -> None:
    """Write a ship to a case file. If that fails, an existing file stays as it was."""
    disk.write_bytes(disk.as_path(path), case_text(expect("ship", ship, Ship)).encode())


def examples() -> list[str]:
    """The names of the example ships."""
    return sorted(file.name.removesuffix(".toml") for file in _EXAMPLES.iterdir() if file.name.endswith(".toml"))


def load_example(name: str = DEFAULT_EXAMPLE) -> Ship:
    """A new copy of an example ship."""
    if name not in examples():
        raise InputError(f"There is no example {name!r:.80}. {suggest(name, examples())}")
    return parse_case((_EXAMPLES / f"{name}.toml").read_bytes(), name)


def rival(ship: Ship) -> Ship | None:
    """The other design that the source of an example compares it with, if there is one."""
    name = datasets.load("rivals").get(ship.name)
    return load_example(name) if name else None


def open_case(file_or_example: str) -> Ship:
    """The ship in a case file, or else the example of that name."""
    if disk.as_path(file_or_example).is_file():
        return load_case(file_or_example)
    if file_or_example in examples():
        return load_example(file_or_example)
    raise InputError(
        f"There is no case file {file_or_example}, and no example of that name. {suggest(file_or_example, examples())}"
    )
