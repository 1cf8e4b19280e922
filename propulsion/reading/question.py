"""A refusal that the user can settle by choosing."""

from collections.abc import Mapping
from typing import Any

from ..errors import InputError

Options = dict[str, Any]

_SHOWN = 12


class Question(InputError):
    """The file can be read in more than one way.

    `choices` holds the words of each choice and the options that settle it, to be merged into those already given.
    The message gives each choice as a Python argument and as a command-line option.
    """

    def __init__(
        self, problem: str, choices: Mapping[str, Options] | None = None, asks: Mapping[str, str] | None = None
    ) -> None:
        self.problem = problem
        self.choices = dict(choices or {})
        self.asks = dict(asks or {})
        """The numbers that would settle it: the name of each option, and its label."""
        lines = [f"  {words}: {remedy(options)}" for words, options in list(self.choices.items())[:_SHOWN]]
        lines += [f"  {label}: {name}=NUMBER or --{name} NUMBER" for name, label in self.asks.items()]
        more = [f"  and {len(self.choices) - _SHOWN} more"] * (len(self.choices) > _SHOWN)
        super().__init__("\n".join([problem, *lines, *more]))


def merged(given: Mapping[str, Any], choice: Mapping[str, Any]) -> Options:
    """The options already given, with those of a choice merged in one level deep."""
    deep = {key: (given.get(key) or {}) | value for key, value in choice.items() if isinstance(value, dict)}
    return {**given, **choice, **deep}


def remedy(options: Options) -> str:
    """Options as they are typed in Python and in a shell.

    >>> remedy({"units": {"kq": "10KQ"}})
    "units={'kq': '10KQ'} or --units kq=10KQ"
    """
    arguments, words = [], []
    for key, value in options.items():
        arguments.append(f"{key}={value!r}")
        values = [f"{name}={part}" for name, part in value.items()] if isinstance(value, dict) else [str(value)]
        plain = (text if all(c.isalnum() or c in "_=/.-" for c in text) else f'"{text}"' for text in values)
        words += [f"--{key}", *plain]
    return f"{', '.join(arguments)} or {' '.join(words)}"
