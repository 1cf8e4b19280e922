"""Named states of a model that are kept inside it, to be compared with it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from ..errors import InputError
from .base import Model
from .fields import Field

M = TypeVar("M", bound=Model)
MOST_VARIANTS, LONGEST_NAME = 6, 40


@dataclass(frozen=True, eq=False)
class Variant(Generic[M]):
    """One state. It never changes, so what is worked out of it is kept in `results`."""

    name: str
    model: M
    results: dict[object, Any] = field(default_factory=dict)

    def __reduce__(self) -> tuple[Any, ...]:
        return Variant, (self.name, self.model)


class Variants(Mapping[str, M]):
    """By name. Each is handed out as a copy, so that they cannot change unseen."""

    def __init__(self, kept: tuple[Variant[M], ...] = ()) -> None:
        self.kept = kept

    def __getitem__(self, name: str) -> M:
        return {each.name: each.model for each in self.kept}[name].copy()

    def __contains__(self, name: object) -> bool:
        return any(each.name == name for each in self.kept)

    def __iter__(self) -> Iterator[str]:
        return (each.name for each in self.kept)

    def __len__(self) -> int:
        return len(self.kept)

    def __eq__(self, other: object) -> bool:
        return self.kept == other.kept if isinstance(other, Variants) else not self and other == {}

    def __repr__(self) -> str:
        return f"<variants {', '.join(map(repr, self)) or '(none)'}>"


class VariantsField(Field[Variants[M]]):
    """Takes a dict of names and models. `bare` checks a model, and gives the copy of it that is kept."""

    __slots__ = ()

    def __init__(self, bare: Any, **options: Any) -> None:
        super().__init__(default=Variants(), metadata={"bare": bare}, precedence=-1, **options)

    def clean(self, value: Any) -> Variants[M]:
        if not isinstance(value, Mapping):
            self.refuse(value, "a dict of names and ships")
        if len(value) > MOST_VARIANTS:
            raise InputError(f"A ship keeps at most {MOST_VARIANTS} variants. Remove one first.")
        for name in value:
            if not (isinstance(name, str) and name.strip() and len(name) <= LONGEST_NAME and name.isprintable()):
                raise InputError(f"A variant's name must be a line of 1 to {LONGEST_NAME} letters, not {name!r:.80}.")
        if isinstance(value, Variants):
            return value
        return Variants(tuple(Variant(name, self.metadata["bare"](model)) for name, model in value.items()))
