"""Compute every check, and write the stored table and the manual's page."""

import sys
from pathlib import Path

from .calculation import calculate
from .stored import FILE, as_markdown, stored


def main() -> None:
    """Write both files into the checkout."""
    table = Path(str(FILE))
    page = table.parent.parent / "docs" / "validation.md"
    if not page.parent.is_dir():
        print("This rewrites the manual, which an installed copy lacks. Run it in a checkout.", file=sys.stderr)
        sys.exit(2)
    checks = calculate()
    checks["error_percent"] = checks.error_percent.round(2) + 0.0  # The sum turns −0 into 0.
    checks.to_csv(table, index=False, float_format="%.6g", lineterminator="\n")
    page.write_text(as_markdown(stored()), encoding="utf-8", newline="\n")
    print(f"Wrote {len(checks)} checks to {table} and {page}.")


if __name__ == "__main__":
    main()
