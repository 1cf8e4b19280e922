"""The sheets of a workbook of any kind."""

import io
import lzma
import zlib
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

from ..errors import InputError
from . import other_workbooks, xlsx
from .cells import Sheet

MAX_UNPACKED_BYTES = 100_000_000
_ZIP, _OLD = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
SIGNATURES = (_ZIP, _OLD)
"""How a workbook's file begins."""
ENDINGS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")

# zipfile raises RuntimeError for a password and for an unknown compression, and passes on what each compression raises.
_ZIP_FAULTS = (BadZipFile, RuntimeError, EOFError, OSError, zlib.error, lzma.LZMAError)
# A missing part, attribute or text is a LookupError, and a number that is none is a ValueError.
_XML_FAULTS = (ExpatError, LookupError, ValueError, OverflowError)


def sheets(content: bytes, name: str) -> list[Sheet]:
    """Every sheet of an xlsx, xlsb, xls or ods file, whatever its name ends in."""
    if content.startswith(_OLD):
        return other_workbooks.sheets(content, name)
    try:
        with ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise InputError(
                    f"{name} unpacks to more than the limit of {MAX_UNPACKED_BYTES // 1_000_000} MB. "
                    "Copy the table to a new workbook."
                )
            if not {"content.xml", "xl/workbook.bin"} & set(archive.namelist()):
                return xlsx.sheets(archive, name)
    except InputError:
        raise
    except (*_ZIP_FAULTS, *_XML_FAULTS) as error:
        raise other_workbooks.damaged(name) from error
    return other_workbooks.sheets(content, name)
