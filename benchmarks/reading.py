"""How long 100,000 jobs take to read from each format. Run `python -m benchmarks.reading`."""

import io
from functools import partial

from openpyxl import load_workbook
from pandas import DataFrame

import bpsl
from benchmarks.timing import heading, report, seconds
from bpsl.files import instance_bytes, open_source, table_bytes

JOBS = 100_000
TARGET_SECONDS = 3


def check_read(data: bytes, instance: bpsl.Instance) -> None:
    """Read a file's bytes, and fail unless they hold the instance."""
    if open_source(data).read(limits={"tool_life": 100, "window": 40}).instance() != instance:
        raise SystemExit("The file was misread.")


def main() -> None:
    """Print the time for each format, and that of openpyxl's bare rows for comparison."""
    drawn = bpsl.generate(JOBS, 0.4, 100, 40, 0, seed=1)
    names = [f"part {job}" for job in range(JOBS)]
    instance = bpsl.Instance(drawn.times, drawn.special, 100, 40, names=names)
    # A user's own table, which the reader knows nothing about, is more work than one of ours.
    table = DataFrame({"Job": names, "Time": drawn.times, "Special": drawn.special})
    files = {name: table_bytes(table, name) for name in ("xlsx", "csv")}
    heading(f"Reading {JOBS:,} jobs, the best of three")
    for name, data in (files | {"json": instance_bytes(instance, "json")}).items():
        best = min(seconds(partial(check_read, data, instance)) for _ in range(3))
        report(f"{name}, within {TARGET_SECONDS} s", f"{best:.2f} s", met=best <= TARGET_SECONDS)
    sheet = load_workbook(io.BytesIO(files["xlsx"]), read_only=True)["Table"]
    print(f"  openpyxl, the rows alone: {seconds(lambda: list(sheet.values)):.2f} s")


if __name__ == "__main__":
    main()
