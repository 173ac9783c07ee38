"""The rows of a table to jobs. Each row becomes a job, a note or a fault."""

from collections import defaultdict
from decimal import Decimal

from bpsl.files.cells import Row, is_marker, unescape
from bpsl.files.columns import Columns, choose_columns, describe_columns, limit_columns
from bpsl.files.layout import Table, is_comment
from bpsl.files.numbers import Numbers, is_number
from bpsl.files.preamble import check_version, describe_limits, read_limit, stated_limits
from bpsl.files.reading import Jobs, Reading
from bpsl.files.words import flag_of, is_total, key, mentions_total, names_kind
from bpsl.model.decimals import NumberFault
from bpsl.model.errors import FAULTS_SHOWN, InputError, quote, refuse

_FOOTER_ROWS = 20
_COMMENT = "Skipped the comment on {}."


class _RowFault(Exception):
    """What is wrong with a row, worded to follow "Line 3: "."""


def read_table(table: Table, columns: Columns | None, max_jobs: int) -> Reading:
    if table.grid.ours:
        check_version("".join(table.grid.rows[0].filled[1:2]).lower().removeprefix("version "))
    return _Reader(table, choose_columns(table, columns), max_jobs).read()


class _Reader:
    def __init__(self, table: Table, columns: dict[str, int], max_jobs: int) -> None:
        self.table, self.grid, self.columns = table, table.grid, columns
        self.ours = table.grid.ours
        self.jobs = Jobs(max_jobs)
        self.limits: dict[str, str] = {}
        self.limit_columns = limit_columns(table, columns)
        # Each note has a place for the lines that it concerns.
        self.remarks: dict[str, list[int]] = defaultdict(list)
        doubt = self.grid.separator not in (",", None) and not self.ours
        stated = [cell for row in table.above for _, cell in stated_limits(row)]
        times = [self.cell(row, "time") for row in table.body]
        self.times = Numbers(stated + times, doubt_points=doubt)
        self.quantities = Numbers(doubt_points=True)
        self.flags = {cell: flag_of(cell) for cell in self.distinct("special")}
        self.says_normal = False in self.flags.values()
        self.says_kinds = {self.flags[cell] for cell in self.flags if names_kind(cell)}
        # What a total row may add up: times, and times by quantities; all, and since a subtotal.
        self.sums = [Decimal(0)] * 4
        self.count = self.unnamed = 0

    def cell(self, row: Row, role: str) -> str:
        return row.cell(self.columns.get(role))

    def distinct(self, role: str) -> set[str]:
        return {self.cell(row, role) for row in self.table.body}

    def remark(self, row: Row, note: str) -> None:
        self.remarks[note].append(row.line)

    def read(self) -> Reading:
        for row in self.table.above:
            self.read_title(row)
        body = self.table.body[: self.find_footer()]
        faults, count = [], 0
        for index, row in enumerate(body):
            try:
                self.read_row(row, last=index == len(body) - 1)
            except _RowFault as fault:
                count += 1
                if count <= FAULTS_SHOWN:
                    faults.append(f"{self.grid.place(row.line).capitalize()}: {fault}")
        refuse(faults, count)
        for row in self.table.body[len(body) :]:
            if not self.read_stated(row):
                self.remark(row, "Skipped the text below the table on {}.")
        return self.jobs.reading(self.limits, self.notes())

    def notes(self) -> list[str]:
        used = {*self.columns.values(), *self.limit_columns}
        notes = [*self.grid.notes, *describe_columns(self.table, self.columns, used)]
        notes += [
            note.replace("{}", self.grid.place(*lines), 1) for note, lines in self.remarks.items()
        ]
        if self.limits and not self.ours:
            notes.append(f"The file gives {describe_limits(self.limits)}.")
        return notes + self.times.notes + self.quantities.notes

    def read_stated(self, row: Row) -> bool:
        stated = stated_limits(row)
        for limit, cell in stated:
            read_limit(self.limits, limit, cell, self.grid.place(row.line), self.times)
        return bool(stated)

    def read_title(self, row: Row) -> None:
        if is_marker(row) or self.read_stated(row):
            return
        flagged = flag_of(self.cell(row, "special")) is not None
        bare = len(self.columns) == 1 == len(row.filled)
        if is_number(self.cell(row, "time")) and (flagged or bare) and not is_comment(row):
            raise InputError(
                f"{self.grid.place(row.line).capitalize()} looks like a job, but is above the "
                "header. Move the header to the top."
            )
        self.remark(row, "Skipped the text above the table on {}.")

    def find_footer(self) -> int:
        """Where the remarks and limits start that follow the jobs after a gap or a total."""
        body = self.table.body
        start = len(body)
        for index in range(len(body) - 1, max(len(body) - _FOOTER_ROWS, 0), -1):
            row, previous = body[index], body[index - 1]
            prose = " " in " ".join(row.filled) and not any(map(is_number, row.cells))
            flagged = flag_of(self.cell(row, "special")) is not None
            if flagged or not (stated_limits(row) or (prose and len(row.filled) <= 2)):
                break
            spelled_out = bool(stated_limits(row)) and " " in key(row.filled[0])
            if row.line > previous.line + 1 or is_total(previous.filled[0]) or spelled_out:
                start = index
        return start

    def read_row(self, row: Row, *, last: bool) -> None:
        header = self.table.header
        for column, limit in self.limit_columns.items():
            if row.cell(column) not in ("", self.table.heading(column)):
                place = self.grid.place(row.line)
                read_limit(self.limits, limit, row.cell(column), place, self.times)
        # In our own files every job has a flag, and may have any name.
        if not (self.ours and self.cell(row, "special").isalpha()):
            if header and row.filled == header.filled:
                return self.remark(row, "Skipped the repeated header on {}.")
            if is_comment(row):
                if not is_number(self.cell(row, "time")):
                    return None if self.read_stated(row) else self.remark(row, _COMMENT)
                self.remark(row, "Read {} as jobs, not as comments.")
            if self.is_total_row(row, last=last):
                self.sums[2:] = Decimal(0), Decimal(0)
                return None
        if not any(self.cell(row, role) for role in self.columns) and self.table.header:
            return self.remark(row, "Skipped {}, with text in ignored columns only.")
        return self.read_job(row)

    def read_job(self, row: Row) -> None:
        self.check_width(row)
        time = self.read_number(row, "time", self.times, "Write a number above 0, such as 12.5.")
        if Decimal(time) <= 0:
            raise _RowFault(f"the time is {time}. Write a number above 0.")
        name, special, quantity = self.cell(row, "name"), self.read_flag(row), self.read_count(row)
        if self.ours and self.grid.separator is not None:
            name = unescape(name.removeprefix("'"))
        self.jobs.add(row.line, time, name, special, quantity)
        self.count += 1
        self.unnamed += not name
        once = Decimal(time)
        self.sums = [a + b for a, b in zip(self.sums, (once, once * quantity) * 2, strict=True)]

    def check_width(self, row: Row) -> None:
        """An unquoted decimal comma parts a time in two, and shifts the cells after it."""
        header = self.table.header
        if header and self.grid.separator in (",", " ") and len(row.cells) > len(header.cells):
            after = row.cell(self.columns["time"] + 1)
            if after.isdecimal() and any(row.cells[len(header.cells) :]):
                raise _RowFault(
                    f"there are {len(row.cells)} cells, but the header has {len(header.cells)}. "
                    "Write decimals with a point, and give every column a header."
                )

    def read_number(self, row: Row, role: str, numbers: Numbers, advice: str) -> str:
        try:
            return numbers.read(self.cell(row, role))
        except NumberFault as fault:
            raise _RowFault(f"the {role} {fault}. {advice}") from None

    def read_flag(self, row: Row) -> bool:
        cell = self.cell(row, "special")
        flag = self.flags[cell]
        if cell and flag is None:
            raise _RowFault(
                f"special is {quote(cell)}. "
                "Write yes or no, true or false, 1 or 0, x or nothing, or special or normal."
            )
        if not cell and len(self.says_kinds) == 2:
            # In a list grouped by kind, or with merged cells, a blank means "as above".
            raise _RowFault("the kind of job is missing. Write special or normal.")
        if not cell and self.says_normal:
            self.remark(row, "The special flag is blank on {}, which is read as normal.")
        return bool(flag)

    def read_count(self, row: Row) -> int:
        if "quantity" not in self.columns:
            return 1
        if not self.cell(row, "quantity"):
            self.remark(row, "The quantity is blank on {}, which is read as 1.")
            return 1
        advice = "Write a whole number, 0 or more."
        quantity = self.read_number(row, "quantity", self.quantities, advice)
        if not quantity.isdecimal():
            raise _RowFault(f"the quantity is {quantity}. {advice}")
        if quantity == "0":
            self.remark(row, "The quantity is 0 on {}, so no job is made.")
        return int(quantity)

    def is_total_row(self, row: Row, *, last: bool) -> bool:
        """A label alone could be a job's name, and a sum alone could be chance."""
        labels = {self.cell(row, "name"), row.filled[0]}
        if not last and not any(map(mentions_total, labels)):
            return False
        cell, flag = self.cell(row, "time"), self.flags[self.cell(row, "special")]
        try:
            adds_up = Decimal(self.times.read(cell)) in self.sums
        except NumberFault:
            adds_up = False
        if any(map(mentions_total, labels)):
            total = adds_up and (flag is None or self.count > 1)
            if not total and any(map(is_total, labels)) and (flag is None or not is_number(cell)):
                if is_number(cell):
                    self.remark(row, "The total on {} is not the sum of the times above it.")
                total = True
            if not total:
                self.remark(row, "Read {} as a job, since it is not the total of those above.")
        else:
            lacks_name = "name" in self.columns and not self.cell(row, "name") and not self.unnamed
            lacks_flag = flag is None and self.says_normal
            total = adds_up and self.count > 1 and (lacks_name or lacks_flag)
            if adds_up and self.count > 2 and not total:
                self.remark(row, "The time on {} is the sum of all others. If no job, delete it.")
        if total:
            self.remark(row, "Skipped the total on {}.")
        return total
