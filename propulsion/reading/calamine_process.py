"""A script that reads a workbook from its standard input with Calamine, and writes its sheets out as JSON.

Calamine takes memory for the whole rectangle round a sheet's values, and ends the process if it gets none. So it has a
process of its own, with a cap on its memory. The script imports nothing of the package, and starts at once.
"""

import io
import json
import sys
from contextlib import suppress
from datetime import timedelta
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

_MOST_BYTES = 1_500_000_000


def _plain(cell: object) -> str | float | list[float]:
    """A text or a number. A length of time comes as a list of its days."""
    if isinstance(cell, timedelta):
        return [cell / timedelta(days=1)]
    return float(cell) if isinstance(cell, int | float) and not isinstance(cell, bool) else str(cell).strip()


def _write(line: Any) -> None:
    sys.stdout.write(json.dumps(line) + "\n")


def main() -> None:
    """A line is a sheet's title and whether it is hidden, or a filled row's number and its cells."""
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    except PasswordError:
        sys.exit("password")
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            _write([about.name, about.visible != SheetVisibleEnum.Visible])
            sheet = book.get_sheet_by_name(about.name)
            for number, row in enumerate(sheet.iter_rows() if sheet.start else [], 1):
                if sheet.start and row.count("") < len(row):
                    _write([number, [""] * sheet.start[1] + [_plain(cell) for cell in row]])


if __name__ == "__main__":
    main()
