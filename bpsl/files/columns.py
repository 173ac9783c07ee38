"""The columns that are read: the guess or the user's choice, and what to say about them."""

from collections.abc import Mapping

from bpsl.files.layout import Layout, Table
from bpsl.files.words import ROLES, flag_of, limit_of, role_of
from bpsl.model.errors import InputError, check_choice, counted, quote

# A column is given by its index or its header. None stands for no column.
Columns = Mapping[str, int | str | None]

_MEANINGS = {
    "time": "the time",
    "name": "the name",
    "special": "the special flag",
    "quantity": "the quantity",
}


def choose_columns(table: Table, given: Columns | None) -> dict[str, int]:
    if given is not None:
        columns = find_columns(table.layout, given)
    else:
        columns = table.layout.columns
        for role in table.doubts:
            raise InputError(_describe_doubt(table, role))
    if "time" not in columns:
        if "time" in table.doubts:
            raise InputError(_describe_doubt(table, "time"))
        raise InputError(
            f"{_top(table)}: found no column of times. "
            'Give each job a line of its own, with a number in a column headed "time".'
        )
    return columns


def find_columns(layout: Layout, given: Columns) -> dict[str, int]:
    if not isinstance(given, Mapping):
        raise InputError(f'columns is {quote(given)}. Give a dict such as {{"time": 0}}.')
    folded = [header.casefold() for header in layout.headers]
    roles: dict[int, str] = {}
    for role, column in given.items():
        check_choice("column role", role, ROLES)
        if column is None:
            continue
        if isinstance(column, str):
            if column in layout.headers:
                column = layout.headers.index(column)
            else:
                check_choice(
                    "column", column, [column] * (column.casefold() in folded) or layout.headers
                )
                column = folded.index(column.casefold())
        if isinstance(column, bool) or column not in range(len(folded)):
            raise InputError(
                f"There is no column for {_MEANINGS[role]} at that place. "
                f"The table has {counted(len(folded), 'column')}."
            )
        if roles.setdefault(int(column), role) != role:
            raise InputError(
                f"The column {quote(layout.headers[column])} cannot be both "
                f"{_MEANINGS[roles[column]]} and {_MEANINGS[role]}. Choose one."
            )
    return {role: column for column, role in roles.items()}


def limit_columns(table: Table, columns: dict[str, int]) -> dict[int, str]:
    """The columns that give v, u or w. A "w" that varies is a weight, not the change time."""
    found = {}
    for column in set(range(len(table.layout.headers))) - set(columns.values()):
        if limit := limit_of(table.heading(column)):
            values = {row.cell(column) for row in table.body} - {"", table.heading(column)}
            if len(values) == 1 or len(table.heading(column)) > 1:
                found[column] = limit
    return found


def describe_columns(table: Table, columns: dict[str, int], used: set[int]) -> list[str]:
    notes = []
    guessed = [
        f"{table.label(column)} is {_MEANINGS[role]}"
        for role, column in sorted(columns.items(), key=lambda pair: pair[1])
        if (role_of(table.heading(column)) or ("",))[0] != role
    ]
    if guessed:
        start = "The columns are read so" if table.header else "There is no header"
        notes.append(f"{start}: {', '.join(guessed)}.")
    filled = {column for row in table.body for column, cell in enumerate(row.cells) if cell}
    ignored = sorted(filled - used)
    if ignored:
        labels = ", ".join(map(table.label, ignored[:10]))
        more = f" and {len(ignored) - 10} more" if len(ignored) > 10 else ""
        notes.append(f"Ignored {counted(len(ignored), 'column')}: {labels}{more}.")
    if "special" not in columns and table.body:
        notes.append("No column tells which jobs are special, so all are normal.")
        for column in ignored[:10]:
            if all(flag_of(cell) is not None for row in table.body if (cell := row.cell(column))):
                notes[-1] += f' If {table.label(column)} does, head it "special".'
    return notes


def _describe_doubt(table: Table, role: str) -> str:
    labels = " or ".join(map(table.label, table.doubts[role][:5]))
    advice = f'Choose the column, or head only that one "{role}".'
    if not table.header and table.grid.separator == ",":
        advice += ' If the commas are decimal commas, add a first line that says "time".'
    if len(table.body) == 1:
        advice += " Each job needs a line of its own."
    return f"{_top(table)}: cannot tell whether {labels} is {_MEANINGS[role]}. {advice}"


def _top(table: Table) -> str:
    top = table.header or (table.body or table.above)[0]
    return table.grid.place(top.line).capitalize()
