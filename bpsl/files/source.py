"""The one way in: tell a file's format, then read it."""

import logging
import os
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from bpsl.files.benchmarks import Benchmark, read_benchmarks
from bpsl.files.columns import Columns, find_columns
from bpsl.files.decoding import decode
from bpsl.files.json_format import read_json
from bpsl.files.layout import Layout, Table, find_table
from bpsl.files.limits import MAX_FILE_BYTES, MAX_LINES, check_count, check_size
from bpsl.files.reading import Reading
from bpsl.files.splitting import split
from bpsl.files.tables import read_table
from bpsl.files.workbook import read_sheets
from bpsl.model.checks import MAX_JOBS
from bpsl.model.errors import InputError, quote
from bpsl.model.instance import Instance

FilePath = str | os.PathLike[str]
_Part = Table | Benchmark | Reading

_JSON = re.compile(r'\s*(\{\s*["}]|\[\s*[\[{"\d\]])')
_MARKUP = re.compile(r"\s*(<\?xml|<!doctype|<html|<table|\{\\rtf)", re.IGNORECASE)
_CHOICES_SHOWN = 25


class MissingPick(InputError):
    """The file has several instances or sheets, and none of them was picked."""


@dataclass(frozen=True, eq=False, repr=False)
class Source:
    """A file that is decoded and split, and can be read in more than one way."""

    _parts: dict[str, _Part]
    _notes: list[str]
    _max_jobs: int

    @property
    def choices(self) -> tuple[str, ...]:
        """The names of the instances or sheets, if there are several."""
        return tuple(self._parts) if len(self._parts) > 1 else ()

    def layout(self, pick: str | None = None) -> Layout | None:
        """The columns, or None for a format that has none."""
        if not any(isinstance(part, Table) for part in self._parts.values()):
            return None
        part = self._parts[self._choose(pick)]
        return part.layout if isinstance(part, Table) else None

    def read(self, pick: str | None = None, columns: Columns | None = None) -> Reading:
        """`columns` takes the place of the guess: a role that it leaves out has no column."""
        name = self._choose(pick)
        part, notes = self._parts[name], list(self._notes)
        if isinstance(part, Table):
            reading = read_table(part, columns, self._max_jobs)
            if self.choices:
                notes.append(f"Read the sheet {quote(name)}, one of {len(self.choices)}.")
        elif columns:
            raise InputError("This file is no table, so it has no columns to choose.")
        else:
            reading = part.read(self._max_jobs) if isinstance(part, Benchmark) else part
        return replace(reading, notes=(*notes, *reading.notes))

    def _choose(self, pick: str | None) -> str:
        names = list(self._parts)
        if pick in names:
            return str(pick)
        if pick is not None and names == [""]:
            raise InputError(f"The file holds one instance, so {quote(pick)} cannot be picked.")
        with_jobs = [name for name, part in self._parts.items() if _has_jobs(part)]
        if pick is None and (len(names) == 1 or len(with_jobs) == 1):
            return (with_jobs or names)[0]
        kind = "sheet" if isinstance(self._parts[names[0]], Table) else "instance"
        fault = f"{len(names):,} {kind}s" if pick is None else f"no {kind} {quote(pick)}"
        shown = ", ".join(names[:_CHOICES_SHOWN]) + ", …" * (len(names) > _CHOICES_SHOWN)
        raise MissingPick(f"The file has {fault}. Pick one of: {shown}.")


def _has_jobs(part: _Part) -> bool:
    return not isinstance(part, Table) or "time" in {*part.layout.columns, *part.doubts}


def open_source(data: bytes | str, filename: str = "", *, max_jobs: int = MAX_JOBS) -> Source:
    """Open a file's bytes, or pasted text. The content tells the format; the name breaks ties.

    >>> open_source("Job;Time;Special\\nshaft;0,5;x\\ncollar;2;").read().times
    ('0.5', '2')
    """
    check_size(len(data))
    parts: dict[str, _Part]
    notes: list[str] = []
    if isinstance(data, bytes) and data.startswith(b"PK\x03\x04"):
        parts = {name: find_table(grid) for name, grid in read_sheets(data, max_jobs).items()}
    else:
        text, notes = (data, []) if isinstance(data, str) else decode(data)
        # DOS ended its files with Ctrl-Z.
        parts = _split_text(text.lstrip("\ufeff").rstrip("\x1a\0"), filename.lower(), max_jobs)
    if not parts:
        raise InputError('The file is empty. Give one job a line, under a header such as "time".')
    return Source(parts, notes, max_jobs)


def _split_text(text: str, filename: str, max_jobs: int) -> dict[str, _Part]:
    line_ends = text.count("\n") + text.count("\r") - text.count("\r\n")
    check_count(line_ends, MAX_LINES, "lines")
    if not text.strip():
        return {}
    if _MARKUP.match(text):
        raise InputError("This is HTML, XML or rich text. Save the jobs as CSV or as .xlsx.")
    if _JSON.match(text) or (filename.endswith(".json") and text.lstrip()[0] in "{["):
        return {"": read_json(text, max_jobs)}
    if benchmarks := read_benchmarks(text, max_jobs):
        return dict(benchmarks)
    grid = split(text, max_jobs)
    return {"": find_table(grid)} if grid.rows else {}


def as_path(path: FilePath) -> Path:
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise InputError(f"{quote(path)} is no path. Give the name of a file.")
    return Path(path)


def open_path(path: FilePath) -> Source:
    path = as_path(path)
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    return open_source(data, path.name)


def read_amended(source: Source, pick: str | None, columns: Columns | None) -> Reading:
    """Read with the given columns, and with the guess for the roles that they leave out."""
    layout = source.layout(pick)
    if columns and layout:
        chosen = find_columns(layout, columns)
        columns = chosen | {
            role: column
            for role, column in layout.columns.items()
            if role not in columns and column not in chosen.values()
        }
    return source.read(pick, columns or None)


def read_instance(
    path: FilePath,
    tool_life: Any = None,
    window: Any = None,
    change_time: Any = None,
    *,
    pick: str | None = None,
    columns: Columns | None = None,
) -> Instance:
    """Read a table (CSV, TSV, text, xlsx), our JSON, or a BPPLIB or OR-Library file.

    v, u and w override the file's. `pick` names one of several instances or sheets. `columns`
    corrects the guess: it maps "time", "name", "special" or "quantity" to a header, an index
    from 0, or None. Whatever was interpreted or skipped is logged as a warning.
    """
    reading = read_amended(open_path(path), pick, columns)
    for note in reading.notes:
        logging.getLogger("bpsl.files").warning("%s: %s", path, note)
    return reading.instance(tool_life, window, change_time)
