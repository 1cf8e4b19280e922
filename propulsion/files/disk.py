"""Reading and writing whole files, with errors in plain words."""

import codecs
import os
import shutil
from pathlib import Path
from uuid import uuid4

from ..errors import InputError

PathLike = str | os.PathLike[str]

MAX_BYTES = 10_000_000

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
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


def read_bytes(path: Path) -> bytes:
    """The content of a file, cut one byte past `MAX_BYTES` so that `check_size` can refuse it."""
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"There is no file {path}.") from None
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def check_size(content: bytes, name: str) -> None:
    """Refuse a file that is far larger than any real one."""
    if len(content) > MAX_BYTES:
        raise InputError(f"{name} is larger than the limit of {MAX_BYTES // 1_000_000} MB.")


def decode(content: bytes, name: str) -> str:
    """The text of a file in UTF-8, or in the encoding that its byte-order mark names, with plain line ends."""
    encoding = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), "utf-8-sig")
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].count(b"\n") + 1
        raise InputError(f"{name}, line {line}: this is not UTF-8 text. Save the file as UTF-8.") from None
    if "\0" in text:
        raise InputError(f"{name} is not UTF-8 text. Save the file as UTF-8.")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def write_bytes(path: Path, content: bytes) -> None:
    """Write a file whole or not at all, so that a failure leaves the old one as it was."""
    target = path.resolve()
    draft = target.parent / f".{uuid4().hex}.tmp"
    try:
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
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None
