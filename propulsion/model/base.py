"""The base of every class that holds inputs."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar

import param

from ..errors import InputError, suggest
from .fields import Field, Part
from .summary import brief, summary_html

M = TypeVar("M", bound="Model")


class Model(param.Parameterized):
    """Named inputs that are checked when they are set. A refused value leaves the model as it was.

    `assumed` names the fields whose values are guesses. A field loses the mark when it is given another value.
    """

    called: ClassVar[str] = ""
    """What a message calls it, if not by the name of its class."""

    stands_for: ClassVar[dict[str, str]] = {}
    """For each input that is no field, the field that it sets."""

    def __init__(self, *, assumed: Iterable[str] = (), **values: Any) -> None:
        links = {name: value for name, value in values.items() if _is_link(value)}
        values |= {name: param.parameterized.resolve_value(link) for name, link in links.items()}
        plain = {name: values.pop(name) for name in list(values) if name in self._plain_parameters()}
        made = {
            name: f.metadata["make"]()
            for name, f in self.fields().items()
            if isinstance(f, Part) and name not in values
        }
        cleaned = made | {name: self.field(name).clean(value) for name, value in values.items()}
        cleaned = self._settled({name: field.default for name, field in self.fields().items()}, cleaned)
        self._assumed: tuple[str, ...] | None = None
        super().__init__(**cleaned, **plain)
        self.assumed = assumed
        for name, link in links.items():
            self._follow(name, link)

    @classmethod
    def _plain_parameters(cls) -> list[str]:
        """Param's own `name`, and whatever a subclass declares in Param's usual way."""
        return _plain(cls)

    def _follow(self, name: str, link: Any) -> None:
        for source in param.parameterized.resolve_ref(link):
            source.owner.param.watch(
                lambda _: setattr(self, name, param.parameterized.resolve_value(link)), source.name
            )

    @classmethod
    def fields(cls) -> dict[str, Field[Any]]:
        """The inputs by name, in the order in which they are declared."""
        return _fields(cls)

    def inputs(self) -> dict[str, Field[Any]]:
        """What a form offers: the fields, and any property that is another way to set one of them."""
        return self.fields()

    def is_assumed(self, name: str) -> bool:
        """Whether one of `inputs` is a guess."""
        return self.stands_for.get(name, name) in self.assumed

    def unused(self) -> list[str]:
        """The inputs that mean nothing as the others stand."""
        return []

    @classmethod
    def field(cls, name: str) -> Field[Any]:
        """One input by name."""
        if name not in cls.fields():
            raise InputError(f'{cls.called or cls.__name__} has no "{name!s:.80}". {suggest(name, cls.fields())}')
        return cls.fields()[name]

    @classmethod
    def _check(cls, values: Mapping[str, Any]) -> None:
        """Raise `InputError` if values that are each allowed do not fit together."""

    @classmethod
    def _completed(cls, values: Mapping[str, Any]) -> dict[str, Any]:
        """Values that follow from the others, and are set with them."""
        return {}

    @classmethod
    def _settled(cls, present: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
        cls._check(present | changes)
        return changes | cls._completed(present | changes)

    @property
    def assumed(self) -> tuple[str, ...]:
        """The fields whose values are guesses."""
        return self._assumed or ()

    @assumed.setter
    def assumed(self, names: Iterable[str]) -> None:
        if isinstance(names, str) or not isinstance(names, Iterable):
            raise InputError(f"assumed must be a list of names, not {names!r:.80}.")
        marked = {self.field(str(name)).name for name in names}
        self._assumed = tuple(name for name in self.fields() if name in marked)

    if not TYPE_CHECKING:  # or the checker would accept any attribute

        def __setattr__(self, name, value):
            is_input = name in self.fields() or not (name.startswith("_") or hasattr(type(self), name))
            if is_input and self._assumed is not None:
                self.update(**{name: value})
            else:
                super().__setattr__(name, value)

    def update(self, **values: Any) -> None:
        """Set several fields at once: all of them or none, and with one redraw."""
        self._replace(self._accept(values), self.assumed)

    def enter(self, name: str, value: Any) -> None:
        """Set one input as a form does, with whatever the person who typed it expects to change with it."""
        setattr(self, name, value)
        self.assumed = [each for each in self.assumed if each != self.stands_for.get(name, name)]

    def assign(self, other: Self) -> None:
        """Become a copy of `other`, so that whatever is linked to this model follows. Its parts are replaced."""
        self._replace(other.copy().values(), other.assumed)

    def overwrite(self, other: Self) -> None:
        """As `assign`, but each part that keeps its type is written into, so that what is linked to it follows too."""
        self._overwrite(other.copy(), set())

    def _overwrite(self, other: "Model", written: set[int]) -> None:
        written.add(id(self))  # One part may stand in two places, which may now differ.
        values = other.values()
        for name, own in self.values().items():
            if isinstance(own, Model) and type(own) is type(values[name]) and id(own) not in written:
                own._overwrite(values[name], written)
                values[name] = own
        self._replace(values, other.assumed)

    def _accept(self, values: Mapping[str, Any]) -> dict[str, Any]:
        cleaned = {name: self.field(name).clean(value) for name, value in values.items()}
        present = self.values()
        cleaned = self._settled(present, cleaned)
        self._assumed = tuple(name for name in self.assumed if cleaned.get(name, present[name]) == present[name])
        return cleaned

    def _replace(self, values: Mapping[str, Any], assumed: tuple[str, ...]) -> None:
        with param.parameterized.batch_call_watchers(self):
            self._assumed = assumed
            for name, value in values.items():
                super().__setattr__(name, value)

    def values(self) -> dict[str, Any]:
        """The value of every field."""
        return {name: getattr(self, name) for name in self.fields()}

    def parts(self) -> Iterator["Model"]:
        """This model and every model inside it."""
        yield self
        for value in self.values().values():
            if isinstance(value, Model):
                yield from value.parts()

    def parts_in_use(self) -> Iterator["Model"]:
        """As `parts`, without those that are `unused`."""
        yield self
        for name, value in self.values().items():
            if isinstance(value, Model) and name not in self.unused():
                yield from value.parts_in_use()

    def copy(self, **changes: Any) -> Self:
        """An independent copy, with some fields changed. Nothing that is linked to this model follows the copy."""
        values = {name: value.copy() if isinstance(value, Model) else value for name, value in self.values().items()}
        values |= {name: getattr(self, name) for name in self._plain_parameters() if name != "name"}
        return type(self)(assumed=[name for name in self.assumed if name not in changes], **(values | changes))

    def __reduce__(self) -> tuple[Any, ...]:
        # Param would also copy and pickle the watchers, and with them a whole dashboard.
        return _rebuild, (type(self), self.values(), self.assumed)

    def __repr__(self) -> str:
        given = ", ".join(f"{name}={brief(value)}" for name, value in self.values().items() if value is not None)
        return f"{type(self).__name__}({given})"

    def __str__(self) -> str:
        return repr(self)

    def _summary(self) -> list[tuple[str, Any]]:
        return [(name, value) for name, value in self.values().items() if name not in self.unused()]

    def _repr_html_(self) -> str:
        labels = {name: field.label for part in self.parts() for name, field in part.inputs().items()}
        labels |= {name: field.label for name, field in self.inputs().items()}
        return summary_html(type(self).__name__, self._summary(), labels)


def _is_link(value: object) -> bool:
    """Whether it is a widget, a parameter or a reactive expression, whose value a field is to follow."""
    if isinstance(value, Model | float | int | str | tuple) or value is None:
        return False
    return isinstance(value, param.Parameterized | param.Parameter | param.rx) and bool(
        param.parameterized.resolve_ref(value)
    )


@cache
def _plain(model: type[Model]) -> list[str]:
    return [name for name in model.param if name not in model.fields()]


@cache
def _fields(model: type[Model]) -> dict[str, Field[Any]]:
    declared = (item for owner in reversed(model.__mro__) for item in vars(owner).items())
    return {name: field for name, field in declared if isinstance(field, Field)}


def _rebuild(model: type[M], values: dict[str, Any], assumed: tuple[str, ...]) -> M:
    return model(assumed=assumed, **values)


def expect(name: str, value: object, model: type[M]) -> M:
    """Check that the argument `name` is a model of the right kind."""
    if not isinstance(value, model):
        raise InputError(f"{name} must be a {model.__name__}, not {value!r:.80}.")
    return value
