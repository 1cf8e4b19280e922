"""The sheets of an xls, xlsb or ods workbook."""

import json
import re
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

from ..errors import InputError
from .cells import MAX_COLUMNS, Cell, Sheet, check_cells, check_rows, sheet_row
from .time_codes import as_clock

_SCRIPT = Path(__file__).with_name("calamine_process.py")
_PAST_MIDNIGHT = re.compile(r"(?:1899-12-31|1900-01-(\d\d))(?: (\d\d)(:.*))?")
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


def damaged(name: str) -> InputError:
    """The refusal of a workbook that cannot be read."""
    return InputError(f"{name} is damaged, or is not a workbook. Save it again as xlsx or CSV.")


def _cell(plain: Any) -> Cell:
    """A time of day that has run on past midnight comes as a date in the first days of 1900."""
    if isinstance(plain, list):
        return as_clock(plain[0])
    early = _PAST_MIDNIGHT.fullmatch(plain) if isinstance(plain, str) else None
    if early:
        return f"{24 * int(early[1] or 0) + int(early[2] or 0)}{early[3] or ':00:00'}"
    return plain if isinstance(plain, str) else float(plain)


def _gathered(lines: Iterable[bytes], name: str) -> list[Sheet]:
    found: list[Sheet] = []
    count = 0
    for first, second in (json.loads(line) for line in lines if line.endswith(b"\n")):
        if isinstance(first, str):
            found.append(Sheet(first, hidden=second))
            continue
        cells = second[:MAX_COLUMNS]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            found[-1].rows.append(sheet_row(first, [_cell(cell) for cell in cells]))
            count += len(cells)
            check_rows(len(found[-1].rows), name)
            check_cells(count, name)
    return found


def sheets(content: bytes, name: str) -> list[Sheet]:
    """Every sheet, with the values that its formulas had when it was saved."""
    with TemporaryFile() as given, TemporaryFile() as errors:
        given.write(content)
        given.seek(0)
        command = [sys.executable, "-P", str(_SCRIPT)]
        with subprocess.Popen(command, stdin=given, stdout=subprocess.PIPE, stderr=errors) as process:
            try:
                found = _gathered(process.stdout or (), name)
            except BaseException:
                process.kill()
                raise
        errors.seek(0)
        complaint = errors.read().decode(errors="replace")
    if process.returncode == 0:
        return found
    if complaint.strip() == "password" or _ENCRYPTED in content:
        raise InputError(f"{name} has a password. Save a copy without one.")
    if "ModuleNotFoundError" in complaint:
        raise InputError(f"{name} can be read only with the package python-calamine. Install it, or save as xlsx.")
    if re.search("cell limit|memory|capacity overflow", complaint, re.IGNORECASE):
        raise InputError(f"{name} is damaged, or has values very far apart. Copy the table to a new workbook.")
    raise damaged(name)
