"""The job file that a command reads, and the flags that say how."""

import sys
from argparse import ArgumentParser, Namespace

from bpsl.cli.console import tell
from bpsl.cli.flags import add_flags, flag
from bpsl.files import MAX_FILE_BYTES, open_source
from bpsl.files.reading import MissingLimits
from bpsl.files.source import MissingPick, open_path
from bpsl.model.errors import InputError
from bpsl.model.instance import Instance


def add_file_arguments(command: ArgumentParser) -> None:
    command.add_argument(
        "file",
        metavar="FILE",
        help="jobs as CSV, TSV, xlsx, JSON, BPPLIB or OR-Library; - is standard input. "
        "V, U and W override the file's",
    )
    add_flags(command, dict.fromkeys(("tool_life", "window", "change_time")))
    command.add_argument(
        "--pick", metavar="NAME", help="the instance or sheet to read, where the file has several"
    )


def read_jobs(arguments: Namespace) -> tuple[Instance, list[str]]:
    if arguments.file == "-":
        source = open_source(sys.stdin.buffer.read(MAX_FILE_BYTES + 1))
    else:
        source = open_path(arguments.file)
    try:
        reading = source.read(arguments.pick)
    except MissingPick as error:
        raise InputError(f"{error} Give it with --pick.") from None
    notes = list(reading.notes)
    # Before the jobs are checked, because a note may explain why one is refused.
    for note in notes:
        tell(f"Note: {note}")
    try:
        instance = reading.instance(arguments.tool_life, arguments.window, arguments.change_time)
    except MissingLimits as error:
        raise InputError(error.asking_for(flag)) from None
    if instance.rounding_note:
        notes.append(instance.rounding_note)
        tell(f"Note: {instance.rounding_note}")
    return instance, notes
