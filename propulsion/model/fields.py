"""The kinds of input that a model holds. Each is a Param parameter that refuses a bad value in plain words."""

from collections.abc import Callable, Iterable, Mapping
from math import isfinite
from numbers import Real as RealNumber
from sys import float_info
from typing import TYPE_CHECKING, Any, Generic, NoReturn, TypeVar, overload

import numpy as np
import pandas as pd
import param

from ..errors import InputError, suggest
from ..numerics import Array
from ..units import Unit, with_symbol

T = TypeVar("T")
Bounds = tuple[float, float]

if TYPE_CHECKING:
    # Param's constructors are typed for direct use only, so the checker sees a field as a descriptor of its value.
    class _Parameter:
        name: str
        label: str
        doc: str
        default: Any
        allow_None: bool
        bounds: Bounds
        softbounds: Bounds | None
        step: float | None
        objects: list[str]
        names: dict[str, str]
        class_: type
        precedence: float | None
        metadata: dict[str, Any]

        def __init__(self, *args: Any, **options: Any) -> None: ...

    _Number = _Parameter
    _Integer = _Parameter
    _Selector = _Parameter
    _Boolean = _Parameter
    _String = _Parameter
    _ClassSelector = _Parameter
else:
    _Parameter, _Number, _Integer, _Selector = param.Parameter, param.Number, param.Integer, param.Selector
    _Boolean, _String, _ClassSelector = param.Boolean, param.String, param.ClassSelector


class Field(_Parameter, Generic[T]):
    """An input of a model. A default of None makes it optional, and only then is None allowed."""

    __slots__ = ()

    if TYPE_CHECKING:

        def __get__(self, model: object, owner: type | None = None) -> T: ...
        def __set__(self, model: object, value: T) -> None: ...

    def clean(self, value: Any) -> Any:
        """The value as it is stored, or an `InputError` if it is not allowed."""
        raise TypeError(f"{type(self).__name__} does not say which values it takes")

    def refuse(self, value: object, allowed: str) -> NoReturn:
        """Raise the error that names this field, the value and what is allowed."""
        raise InputError(f"{self.name} must be {allowed}, not {_describe(value)}.")


def _describe(value: object) -> str:
    if value is None or (isinstance(value, str) and not value.strip()):
        return "empty"
    if _is_huge(value):
        return "a number of more than 300 digits"
    if _is_number(value):
        return "NaN" if value != value else str(value)[:40]
    return f"the text {value!r:.80}" if isinstance(value, str) else f"{value!r:.80}"


def _is_number(value: object) -> bool:
    return isinstance(value, RealNumber) and not isinstance(value, bool)


def _is_huge(value: object) -> bool:
    """Whether it is a whole number that no float can hold."""
    return isinstance(value, int) and abs(value) > float_info.max


def allowed_range(bounds: Bounds, unit: Unit | None = None) -> str:
    """A pair of bounds in words, in a display unit if one is given."""
    unit = unit or Unit("")
    low, high = (f"{float(f'{unit.show(float(bound)):.4g}'):,.10g}" for bound in bounds)
    return f"from {low} to {with_symbol(high, unit.symbol)}"


def _for_panel(field: Field[Any]) -> tuple[float | None, float | None]:
    """The ends of the slider that `pn.Param` makes. A slider cannot be empty, so an optional field gets a box."""
    return (None, None) if field.allow_None else field.softbounds or field.bounds


class Quantity(Field[T], _Number):
    """A number in the unit that its name ends in. `bounds` are what is possible, `softbounds` what a slider covers."""

    __slots__ = ()
    if not TYPE_CHECKING:  # Param's numbers look for a callable at each reading, which a field never holds.
        __get__ = param.Parameter.__get__

    @overload
    def __init__(self: "Quantity[float]", default: float, **options: Any) -> None: ...
    @overload
    def __init__(self: "Quantity[float | None]", default: None, **options: Any) -> None: ...
    def __init__(self, default: float | None, **options: Any) -> None:
        super().__init__(default=default, **options)

    def get_soft_bounds(self) -> tuple[float | None, float | None]:
        return _for_panel(self)

    def clean(self, value: Any) -> float | None:
        if value is None and self.allow_None:
            return None
        if isinstance(value, np.ndarray) and value.shape == ():
            value = value.item()
        if not (_is_number(value) and self.bounds[0] <= value <= self.bounds[1]):
            self.refuse(value, f"a number {allowed_range(self.bounds)}")
        return float(value)


class Notched(Quantity[float]):
    """A number that moves to the nearest multiple of its step, as its slider does. It is the same in all units."""

    __slots__ = ()

    def clean(self, value: Any) -> float:
        step = self.step or 1
        return round(step * round((super().clean(value) or 0) / step), 12)


class Count(Field[T], _Integer):
    """A whole number. With `choices`, one of those."""

    __slots__ = ()

    @overload
    def __init__(self: "Count[int]", default: int, **options: Any) -> None: ...
    @overload
    def __init__(self: "Count[int | None]", default: None, **options: Any) -> None: ...
    def __init__(self, default: int | None, **options: Any) -> None:
        super().__init__(default=default, metadata={"choices": options.pop("choices", ())}, **options)

    def get_soft_bounds(self) -> tuple[float | None, float | None]:
        return _for_panel(self)

    def clean(self, value: Any) -> int | None:
        if value is None and self.allow_None:
            return None
        if (choices := self.metadata["choices"]) and not (_is_number(value) and value in choices):
            self.refuse(value, " or ".join(map(str, choices)))
        if not (_is_number(value) and self.bounds[0] <= value <= self.bounds[1] and value == int(value)):
            self.refuse(value, f"a whole number {allowed_range(self.bounds)}")
        return int(value)


class Choice(Field[str], _Selector):
    """One of a few names. `titles` gives each name the words that a menu shows."""

    __slots__ = ()

    def __init__(self, default: str, titles: Mapping[str, str], **options: Any) -> None:
        super().__init__(default=default, objects={title: name for name, title in titles.items()}, **options)

    def title_of(self, name: str) -> str:
        """The words that a menu shows for a name."""
        return next(title for title, option in self.names.items() if option == name)

    def clean(self, value: Any) -> str:
        name = value.strip().lower() if isinstance(value, str) else None
        if name is None or name not in self.objects:
            raise InputError(f"{self.name} cannot be {value!r:.80}. {suggest(value, self.objects)}")
        return name


class Flag(Field[bool], _Boolean):
    """Yes or no."""

    __slots__ = ()

    def clean(self, value: Any) -> bool:
        if not isinstance(value, bool | np.bool_):
            self.refuse(value, "true or false")
        return bool(value)


class Text(Field[str], _String):
    """Free text."""

    __slots__ = ()

    def clean(self, value: Any) -> str:
        if not isinstance(value, str):
            self.refuse(value, "text")
        return str(value)


class _Checked(tuple[float, ...]):
    """Numbers that a field has accepted, so that a copy of a long table need not look at each again."""

    least = 0.0


class Numbers(Field[tuple[float, ...] | None]):
    """An optional list of numbers, none negative. It is stored as a tuple, so that it cannot change unseen."""

    __slots__ = ()
    _least = 0.0

    def clean(self, value: Any) -> tuple[float, ...] | None:
        if value is None or (isinstance(value, _Checked) and value.least >= self._least):
            return value
        checked = _Checked(number_list(self.name, value, least=self._least).tolist())
        checked.least = self._least
        return checked


class SignedNumbers(Numbers):
    """As `Numbers`, but they may be negative."""

    __slots__ = ()
    _least = -1e12


class ShortList(Numbers):
    """As `Numbers`, but few enough to type in one box."""

    __slots__ = ()


class Interval(ShortList):
    """An optional pair of numbers, the lower first."""

    __slots__ = ()

    def clean(self, value: Any) -> tuple[float, ...] | None:
        pair = super().clean(value)
        if pair is not None and not (len(pair) == 2 and pair[0] < pair[1]):
            self.refuse(value, "two numbers, the lower first")
        return pair


class Frozen(dict[str, tuple[Any, ...]]):
    """The columns of a table, as tuples of numbers or of texts. An empty cell is NaN."""

    def __hash__(self) -> int:  # type: ignore[override]
        """It never changes, so what is computed from a long one can be kept under its identity."""
        return id(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return _frozen, (dict(self),)

    def frame(self) -> pd.DataFrame:
        """The same as a DataFrame."""
        return pd.DataFrame({name: list(column) for name, column in self.items()})


def _frozen(columns: Mapping[str, Iterable[Any]]) -> Frozen:
    """Every empty cell is the same NaN, since only that equals itself."""
    return Frozen(
        {name: tuple([cell if cell == cell else np.nan for cell in cells]) for name, cells in columns.items()}
    )


def _is_flat(column: Any) -> bool:
    if not isinstance(column, list | tuple):
        return np.ndim(column) == 1
    return not any(issubclass(kind, list | tuple | dict | np.ndarray) for kind in set(map(type, column)))


class Columns(Field[Frozen | None]):
    """An optional table of measurements, whose columns differ from one user to the next."""

    __slots__ = ()

    def clean(self, value: Any) -> Frozen | None:
        if value is None or isinstance(value, Frozen):
            return value
        if not isinstance(value, pd.DataFrame | Mapping):
            self.refuse(value, "a table")
        cells: dict[str, Iterable[Any]] = {}
        for name, column in value.items():
            if not _is_flat(column) or not len(column):
                self.refuse(column, f"a table of lists, so {name!s:.80} must be a flat list")
            series = pd.Series(column)
            numeric = pd.api.types.is_numeric_dtype(series)
            cells[str(name)] = series.astype(float).tolist() if numeric else map(str, series.fillna("").tolist())
        columns = _frozen(cells)
        if len({len(column) for column in columns.values()}) != 1:
            raise InputError(f"The columns of {self.name} must all have the same length.")
        return columns


class Part(Field[T], _ClassSelector):
    """A model inside a model. Each owner makes its own default with `make`."""

    __slots__ = ()

    def __init__(self, kind: type[T], make: Callable[[], T] | None = None, **options: Any) -> None:
        super().__init__(class_=kind, metadata={"make": make or kind}, **options)

    def clean(self, value: Any) -> Any:
        if not isinstance(value, self.class_):
            self.refuse(value, f"a {self.class_.__name__}")
        return value


class OptionalPart(Part[Any], Generic[T]):
    """A part that a model may have. A class with an `of` turns a DataFrame into one."""

    __slots__ = ()

    if TYPE_CHECKING:

        def __get__(self, model: object, owner: type | None = None) -> T | None: ...

    def __init__(self, kind: type[T], **options: Any) -> None:
        super().__init__(kind, lambda: None, **options)

    def clean(self, value: Any) -> Any:
        kind: Any = self.class_
        return (
            None
            if value is None
            else super().clean(kind.of(value) if isinstance(value, pd.DataFrame) and hasattr(kind, "of") else value)
        )


def named(name: str, field: Field[T]) -> Field[T]:
    """Name a field that is not declared in a class, where Param would name it and fill in what was not given."""
    field.name = name
    return field


def numbers(name: str, value: Any, *, above: float | None = None, least: float = 0.0, most: float = 1e12) -> Array:
    """Check an argument that is a number or an array of numbers, and return it as an array of the same shape."""
    allowed = f"above {above:g}" if above is not None else f"of {least:g} or more"
    if isinstance(value, pd.Series) and isinstance(value.dtype, np.dtype):
        value = value.to_numpy()
    if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | np.ndarray):
        value = list(value)
    array = value if isinstance(value, np.ndarray) and value.dtype.kind in "fiu" else np.array(value, dtype=object)
    if array.size == 0:
        raise InputError(f"{name} is empty: give at least one number {allowed}.")
    if array.dtype == object:
        for item in array.flat:
            if not _is_number(item) or _is_huge(item):
                raise InputError(f"{name} must be a number {allowed}, not {_describe(item)}.")
    result = array.astype(float)
    good = (result >= least if above is None else result > above) & (result <= most)
    if not good.all():
        bad = float(result[~good].flat[0])
        limit = f" and at most {most:g}" if isfinite(bad) and bad > most else ""
        raise InputError(f"{name} must be a number {allowed}{limit}, not {_describe(bad)}.")
    return result


def number_list(name: str, value: Any, **limits: float) -> Array:
    """As `numbers`, for an argument that gives the rows of a table."""
    array = np.atleast_1d(numbers(name, value, **limits))
    if array.ndim > 1:
        raise InputError(f"{name} must be a flat list of numbers, not one of shape {array.shape}.")
    return array


def number(name: str, value: Any, **limits: float) -> float:
    """As `numbers`, for an argument that is a single number."""
    array = numbers(name, value, **limits)
    if array.ndim:
        raise InputError(f"{name} must be a single number, not a list.")
    return float(array)
