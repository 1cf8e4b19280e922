"""Reading and writing whole files, with errors in plain words."""

import codecs
import errno
import os
import shutil
import stat
from pathlib import Path
from uuid import uuid4

from ..errors import InputError
from . import code_pages

PathLike = str | os.PathLike[str]

MAX_BYTES = 10_000_000

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def as_path(path: PathLike) -> Path:
    """Check that an argument names a file."""
    if not isinstance(path, str | os.PathLike) or not str(path).strip():
        raise InputError(f"path must be the name of a file, not {path!r:.80}.")
    return Path(path).expanduser()


def read_bytes(path: Path, limit: int = MAX_BYTES) -> bytes:
    """The content of a file, cut one byte past the limit so that `check_size` can refuse it."""
    try:
        with path.open("rb") as file:
            return file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(f"There is no file {path}.") from None
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def check_size(content: bytes, name: str, limit: int = MAX_BYTES) -> None:
    """Refuse a file that is far larger than any real one."""
    if len(content) > limit:
        raise InputError(f"{name} is larger than the limit of {limit // 1_000_000} MB.")


def plain_lines(text: str) -> str:
    """A text with one kind of line end, and without the marks that editors put at its two ends."""
    return text.removeprefix("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _marked_encoding(content: bytes) -> str | None:
    """The encoding that a byte-order mark names, or that the zero bytes of UTF-16 betray."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[:400:2].count(0), content[1:400:2].count(0)
    if abs(even - odd) > len(content[:400]) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def decodings(content: bytes, name: str, encoding: str | None = None, lenient: bool = False) -> dict[str, str]:
    """The texts that a file may be, by encoding, with plain line ends. Only a Windows code page leaves a doubt.

    If `lenient`, a code page need not spell words.
    """
    known = encoding or _marked_encoding(content)
    try:
        texts = {known or "utf-8": content.decode(known or "utf-8")}
    except (LookupError, TypeError):
        raise InputError(f"There is no encoding {encoding!r:.80}. Usual ones are utf-8, cp1252 and cp932.") from None
    except UnicodeError as error:
        texts = {} if known else code_pages.candidates(content, lenient)
        if not texts:
            line = content[: getattr(error, "start", 0)].count(b"\n") + 1
            raise InputError(
                f"{name}, line {line}: this is not {known or 'UTF-8'} text. Save the file as UTF-8."
            ) from None
    if any("\0" in text for text in texts.values()):
        raise InputError(f"{name} is not UTF-8 text. Save the file as UTF-8.")
    return {page: plain_lines(text) for page, text in texts.items()}


def decode(content: bytes, name: str) -> str:
    """The text of a file. It is refused if its code page is in doubt and that changes more than a comment line."""
    texts = decodings(content, name)
    if len(texts) == 1:
        return next(iter(texts.values()))
    for number, lines in enumerate(zip(*(text.split("\n") for text in texts.values()), strict=True), 1):
        if len(set(lines)) > 1 and not lines[0].lstrip().startswith("#"):
            ways = " or ".join(f"{line:.60} ({page})" for page, line in zip(texts, lines, strict=True))
            raise InputError(f"{name}, line {number}: the code page is in doubt: {ways}. Save the file as UTF-8.")
    return next(iter(texts.values()))


def _replace(target: Path, content: bytes) -> None:
    draft = target.parent / f".{uuid4().hex}.tmp"
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _is_protected(file: Path) -> bool:
    """An administrator may write anything, and should still be stopped by a file that is marked as read-only."""
    writable = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
    return not (file.stat().st_mode & writable and os.access(file, os.W_OK))


def write_bytes(path: Path, content: bytes) -> None:
    """Write a file whole or not at all, so that a failure leaves the old one as it was."""
    try:
        if path.exists() and _is_protected(path):
            raise InputError(f"{path} is write-protected. Save under another name, or allow writing to it.")
        if path.is_fifo() or path.is_char_device():
            _pour(path, content)
        elif path.exists() and not (path.is_file() or path.is_dir()):
            raise InputError(f"{path} is not a file. Save under another name.")
        else:
            _replace(path.resolve(), content)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None


def _pour(stream: Path, content: bytes) -> None:
    """Write into a pipe or a device, which must not be replaced. A pipe that nothing reads is refused at once."""
    try:
        number = os.open(stream, os.O_WRONLY | getattr(os, "O_NONBLOCK", 0))
    except OSError as error:
        if error.errno != errno.ENXIO:
            raise
        raise InputError(f"{stream} is a pipe that nothing reads. Save under another name.") from None
    with os.fdopen(number, "wb") as file:
        if hasattr(os, "O_NONBLOCK"):
            os.set_blocking(number, True)
        file.write(content)
