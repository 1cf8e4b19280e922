"""Copying the course's notebooks out of the installed package."""

import os
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

from .. import notebooks
from ..errors import InputError
from ..files.disk import PathLike, as_path, write_bytes


@dataclass(frozen=True)
class CourseCopy:
    """The names of the notebooks that were copied into a folder, and of those that it already had."""

    folder: Path
    copied: list[str]
    skipped: list[str]

    def __str__(self) -> str:
        lines = [f"Skipped {name}: it is already there." for name in self.skipped]
        lines.append(f"Copied {len(self.copied)} of {len(self.copied) + len(self.skipped)} notebooks to {self.folder}.")
        if self.skipped:
            lines.append("For a fresh copy of a notebook, rename yours and run this again.")
        return "\n".join(lines)


def copy_course(folder: PathLike) -> CourseCopy:
    """Put the notebooks into a folder, which is made if need be. Whatever is already there stays as it is."""
    target = as_path(folder)
    try:
        target.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {target}: {error.strerror}. Choose another name.") from None
    course = {each.name: each for each in files(notebooks).iterdir() if each.name.endswith(".ipynb")}
    skipped = sorted(name for name in course if os.path.lexists(target / name))
    copied = sorted(course.keys() - skipped)
    for name in copied:
        write_bytes(target / name, course[name].read_bytes())
    return CourseCopy(target, copied, skipped)
