"""The cells of a workbook as plain values. Also runs alone, bytes in and JSON out, under a cap on memory.

Calamine lays a sheet out as one dense block, so a tiny file with a cell in a far corner can end its process.
"""

import datetime
import json
import sys
from io import BytesIO
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

MEMORY_CAP = 512 * 1024 * 1024
Sheet = tuple[str, list[tuple[int, list[Any]]]]


def _clock(seconds: float) -> str:
    minutes, rest = divmod(round(seconds, 3), 60)
    if minutes >= 60 and rest == 0:
        # Excel stores a typed 1:23 as hours and minutes, but a stopwatch means minutes and seconds.
        minutes, rest = divmod(minutes, 60)
    return f"{minutes:.0f}:{rest:06.3f}".rstrip("0").rstrip(".")


def _plain(cell: Any) -> str | float:
    if isinstance(cell, datetime.timedelta):
        return _clock(cell.total_seconds())
    if isinstance(cell, datetime.time):
        return _clock(cell.hour * 3600 + cell.minute * 60 + cell.second + cell.microsecond / 1e6)
    return float(cell) if type(cell) in (int, float) else str(cell)


def dump(data: bytes, max_rows: int, max_cells: int) -> list[Sheet]:
    """Visible sheets and their non-empty rows, stopping just past either limit so that the caller can refuse."""
    book = CalamineWorkbook.from_filelike(BytesIO(data))
    sheets: list[Sheet] = []
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet or about.visible != SheetVisibleEnum.Visible:
            continue
        sheet = book.get_sheet_by_name(about.name)
        rows: list[tuple[int, list[Any]]] = []
        sheets.append((about.name, rows))
        for line, row in enumerate(sheet.iter_rows() if sheet.start else (), 1):
            if row.count("") < len(row):
                rows.append((line, [_plain(cell) for cell in row]))
                max_cells -= len(row)
            if max_cells < 0:
                raise MemoryError
            if len(rows) > max_rows:
                break
    return sheets


if __name__ == "__main__":
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    json.dump(dump(sys.stdin.buffer.read(), int(sys.argv[1]), int(sys.argv[2])), sys.stdout)
