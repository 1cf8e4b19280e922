"""XML read as a stream of tags, so that a long file never stands in memory as a tree."""

from collections.abc import Iterable
from typing import NoReturn
from xml.parsers import expat

_DEEPEST = 1_000

Attributes = dict[str, str]


class Unsafe(ValueError):
    """XML that could fill the memory. The message goes on from the name of the file."""


class TagReader:
    """What is done at the start and the end of each tag. A tag's name comes without its prefix."""

    def __init__(self, *tags: str) -> None:
        """With `tags`, all others are passed over."""
        self._tags = tags
        self.depth = 0
        """Of the tag at hand. The outermost has 1."""
        self._parser = expat.ParserCreate()
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.EntityDeclHandler = _refuse_entities

    def start(self, tag: str, attributes: Attributes) -> None:
        """A tag opens."""

    def end(self, tag: str) -> None:
        """A tag closes."""

    def gather(self, texts: list[str] | None) -> None:
        """Add the text that follows to a list, or with None stop doing so."""
        self._parser.CharacterDataHandler = None if texts is None else texts.append

    def read(self, pieces: Iterable[bytes] | Iterable[str]) -> None:
        """Go through one document. Nothing is fetched. Broken XML raises `ExpatError`."""
        for piece in pieces:
            self._parser.Parse(piece, False)
        self._parser.Parse("", True)

    def _start(self, tag: str, attributes: Attributes) -> None:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise Unsafe("has XML tags that are nested too deeply")
        tag = tag.rpartition(":")[2] if ":" in tag else tag
        if tag in self._tags or not self._tags:
            self.start(tag, attributes)

    def _end(self, tag: str) -> None:
        tag = tag.rpartition(":")[2] if ":" in tag else tag
        if tag in self._tags or not self._tags:
            self.end(tag)
        self.depth -= 1


def _refuse_entities(*declaration: object) -> NoReturn:
    raise Unsafe("declares XML entities, which it has no use for")
