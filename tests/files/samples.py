"""Jobs and file builders that the tests of the readers share."""

import io
import zipfile

import pytest
from openpyxl import Workbook

from bpsl import InputError
from bpsl.files import open_source

HEADER = ["name", "time", "special"]
ROWS = [["axle", "12", "yes"], ["gear box", "7.5", "yes"], ["hub", "40", "no"]]
JOBS = [("axle", "12", True), ("gear box", "7.5", True), ("hub", "40", False)]
UNNAMED = [(f"J{number}", *job[1:]) for number, job in enumerate(JOBS, 1)]
SHEET = "xl/worksheets/sheet1.xml"


def text_of(rows, separator=",", line_end="\n"):
    return "".join(separator.join(row) + line_end for row in rows)


CLEAN = text_of([HEADER, *ROWS])


def read(data, **how):
    return open_source(data).read(**how)


def jobs_of(reading):
    return list(zip(reading.names, reading.times, reading.special, strict=True))


def refusal(data, **how):
    with pytest.raises(InputError) as error:
        read(data, **how).instance(100, 20)
    return str(error.value)


def workbook(*, hidden=(), merged=(), **sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for row in rows:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def patched(data, part, old, new):
    """The workbook with some bytes of one part replaced."""
    buffer = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(data)) as source,
        zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        assert old in source.read(part)
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, content.replace(old, new, 1) if name == part else content)
    return buffer.getvalue()


def listed(reading):
    """The reading in the lesson's notation, followed by the limits that it has."""
    jobs = [time + "*" * flag for time, flag in zip(reading.times, reading.special, strict=True)]
    limits = zip("vuw", (reading.tool_life, reading.window, reading.change_time), strict=True)
    return " ".join(jobs + [f"{symbol}={value}" for symbol, value in limits if value])
