"""An .xlsx workbook to rows of cells, in bounded memory."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from bpsl.files.cells import PADDING, Exact, Grid, Row, unescape
from bpsl.files.limits import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_LINES,
    MAX_TAGS,
    MAX_TAGS_HELD,
    MAX_UNPACKED_BYTES,
    MEGABYTE,
    check_count,
    check_rows,
)
from bpsl.model.errors import InputError, quote

_MAX_PARTS = 2_000
_FORMULA = re.compile(rb"<(\w+:)?f[ >]")
_STREAMED = re.compile(rb"<(?:\w+:)?(?:row|si)\b")
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row [^<>]*hidden="(?:1|true)"')


def read_sheets(data: bytes, max_jobs: int) -> dict[str, Grid]:
    """The visible sheets that hold anything, by name."""
    try:
        # openpyxl warns of styles and extensions that do not matter here.
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")
            return _read_sheets(unpack(data), max_jobs)
    except InputError:
        raise
    except Exception as error:  # zipfile, zlib, expat and openpyxl each fail in many ways
        raise InputError(
            "This is no .xlsx workbook, or it is damaged. Save it again as .xlsx or as CSV."
        ) from error


def unpack(data: bytes) -> dict[str, bytes]:
    """The XML parts. Each is read up to its declared size only, as that may be a lie."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = [m for m in archive.infolist() if m.filename.endswith((".xml", ".rels"))]
        check_count(len(members), _MAX_PARTS, "parts")
        if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"The workbook unpacks to more than the limit of "
                f"{MAX_UNPACKED_BYTES // MEGABYTE} MB. Save the jobs as CSV."
            )
        parts = {}
        for member in members:
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile("Other methods unpack without bounds.")
            with archive.open(member) as stream:
                parts[member.filename] = stream.read(member.file_size)
    _check_markup(list(parts.values()))
    return parts


def _check_markup(parts: list[bytes]) -> None:
    """A few kilobytes can unpack to millions of tags, each of which costs time and memory."""
    check_count(sum(part.count(b"<") for part in parts), MAX_TAGS, "XML tags")
    for part in parts:
        check_count(part.count(b"<row"), MAX_LINES, "rows")
        held = max(stretch.count(b"<") for stretch in _STREAMED.split(part))
        check_count(held, MAX_TAGS_HELD, "XML tags in one row, or in styles and the like")
        if b"<!DOCTYPE" in part.replace(b"\0", b""):
            raise zipfile.BadZipFile("Entities can expand without bounds.")


def _read_sheets(parts: dict[str, bytes], max_jobs: int) -> dict[str, Grid]:
    from openpyxl import load_workbook

    checked = io.BytesIO()
    with zipfile.ZipFile(checked, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)

    def load(*, results: bool) -> Any:
        return load_workbook(checked, read_only=True, data_only=results, keep_links=False)

    has_formulas = any(map(_FORMULA.search, parts.values()))
    with closing(load(results=True)) as book:
        typed = load(results=False) if has_formulas else None
        notes = [
            f"The hidden sheet {quote(sheet.title)} is skipped."
            for sheet in book.worksheets
            if sheet.sheet_state != "visible"
        ]
        if any(map(_HIDDEN_ROW.search, parts.values())):
            notes.append("The workbook has hidden or filtered rows. They are read like the others.")
        grids, cells = {}, 0
        for sheet in book.worksheets:
            if sheet.sheet_state != "visible":
                continue
            rows = []
            for row in _rows(sheet, typed and typed[sheet.title]):
                cells += len(row.cells) or 1
                check_count(cells, MAX_CELLS, "cells")
                if any(row.cells):
                    check_count(
                        len(row.cells) * any(row.cells[MAX_COLUMNS:]), MAX_COLUMNS, "columns"
                    )
                    rows.append(Row(row.line, row.cells[:MAX_COLUMNS]))
                    check_rows(len(rows), max_jobs)
            if rows:
                grids[sheet.title] = Grid(rows, notes=tuple(notes))
    return grids


def _rows(sheet: Any, typed: Any) -> Iterator[Row]:
    """`typed` is the same sheet with formulas for results, if it has any."""
    # Some programs declare a wrong size, which would cut rows off.
    sheet.reset_dimensions()
    formulas = None
    if typed is not None:
        typed.reset_dimensions()
        formulas = typed.iter_rows(values_only=True)
    for line, cells in enumerate(sheet.iter_rows(), 1):
        check_count(line, MAX_LINES, "rows")
        values = [cell.value for cell in cells]
        for column, formula in enumerate(next(formulas) if formulas else ()):
            # A formula that was never calculated must not pass for an empty cell.
            if formula and values[column] is None and cells[column].data_type != "str":
                values[column] = getattr(formula, "text", formula)
        yield Row(line, list(map(_text, values)))


def _text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        # A spreadsheet shows 15 digits; the rest is binary noise.
        return Exact(int(value) if value.is_integer() else f"{value:.15g}")
    return unescape(str(value).strip(PADDING))
