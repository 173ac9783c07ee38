"""The commands, their flags and their help."""

import argparse
import inspect
from collections.abc import Callable, Sequence
from typing import Any

from bpsl import __version__
from bpsl.cli import commands, server
from bpsl.exact import MODELS, solve
from bpsl.experiment.settings import BASELINES, Settings
from bpsl.files import read_number
from bpsl.heuristics.algorithms import TABLE
from bpsl.heuristics.orders import TIES
from bpsl.model.errors import InputError
from bpsl.model.generator import generate

_ABOUT = """\
Schedule one machine with tool changes and special jobs.
With no command, bpsl starts the app in your browser."""
_EXAMPLES = """\
examples:
  bpsl --host 0.0.0.0
  bpsl generate --n 20 --output jobs.csv
  bpsl compare jobs.csv --tool-life 150 --window 60
  bpsl solve jobs.csv --time-limit 30 --json
  bpsl experiment --n 500 --repetitions 10 --output arel.csv

"bpsl COMMAND --help" lists a command's options.
Bad input exits with 2, and its message goes to standard error."""


def _number(text: str) -> str:
    try:
        return read_number(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _decimal(text: str) -> float:
    return float(_number(text))


def _whole(text: str) -> int:
    number = _number(text)
    if "." in number:
        raise argparse.ArgumentTypeError(f"The value is {number}. Give a whole number.")
    return int(number)


def _flag(metavar: str | None, help: str, read: Callable[[str], Any] = str, **more: Any) -> Any:
    return {"metavar": metavar, "help": help, "type": read, **more}


# Each is named after the library's argument that it sets, and has that argument's default.
_FLAGS = {
    "tool_life": _flag("V", "how long a tool may work", _number),
    "window": _flag("U", "a special job must finish within U of a fresh tool", _number),
    "change_time": _flag("W", "how long a tool change takes", _number),
    "pick": _flag("NAME", "the instance or sheet to read, where the file has several"),
    "ties": _flag(None, "the order of jobs of equal length", choices=TIES),
    "time_limit": _flag("SECONDS", "then report the best packing and bound so far", _decimal),
    "model": _flag(None, "position and bin are the paper's, for few jobs", choices=MODELS),
    "n": _flag("N", "the number of jobs in an instance", _whole),
    "sigma": _flag("SHARE", "the share of special jobs, from 0 to 1", _decimal),
    "seed": _flag("N", "the same seed gives the same jobs", _whole),
    "repetitions": _flag("N", "instances for each pair of rho and sigma", _whole),
    "rhos": _flag("RHO", "values of u / v, with v = 100", _decimal, nargs="+"),
    "sigmas": _flag("SHARE", "shares of special jobs", _decimal, nargs="+"),
    "algorithms": _flag("NAME", f"any of {', '.join(TABLE)}", str.upper, nargs="+"),
    "baseline": _flag(None, "what the error is measured against", choices=BASELINES),
}


def parse(argv: Sequence[str] | None) -> argparse.Namespace:
    """The flags' values, and in `run` the function that takes them."""
    parser = argparse.ArgumentParser(
        prog="bpsl",
        description=_ABOUT,
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"bpsl {__version__}")
    _add_app(parser)
    _add_commands(parser)
    arguments = parser.parse_args(argv)
    app_flags = ("port", "host", "no_browser")
    if arguments.command and any(vars(arguments)[f] != parser.get_default(f) for f in app_flags):
        parser.error("--port, --host and --no-browser are for the app. Give them with no command.")
    return arguments


def _add_app(parser: argparse.ArgumentParser) -> None:
    app = parser.add_argument_group("the app")
    app.add_argument(
        "--port", metavar="N", type=_whole, default=8501, help="the port (default: %(default)s)"
    )
    app.add_argument(
        "--host",
        metavar="ADDRESS",
        default="127.0.0.1",
        help="0.0.0.0 serves everyone on your network (default: this machine only)",
    )
    app.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.set_defaults(run=lambda given: server.serve(given.host, given.port, given.no_browser))


def _add_commands(parser: argparse.ArgumentParser) -> None:
    subparsers = parser.add_subparsers(title="commands", dest="command", metavar="COMMAND")

    def add(run: Callable[[argparse.Namespace], None], summary: str) -> argparse.ArgumentParser:
        command = subparsers.add_parser(
            run.__name__, help=summary, description=run.__doc__, allow_abbrev=False
        )
        command.set_defaults(run=run)
        command.add_argument("--json", action="store_true", help="give the result as JSON")
        return command

    command = add(commands.compare, "the seven algorithms side by side")
    _add_file(command)
    _add_flags(command, {"ties": TIES[0]})

    command = add(commands.solve, "the fewest bins, with a proof if time allows")
    _add_file(command)
    _add_flags(command, _defaults(solve, "time_limit", "model"))

    for run, summary, source in (
        (commands.generate, "a random instance file", generate),
        (commands.experiment, "the paper's table of average errors (AREL)", Settings),
    ):
        command = add(run, summary)
        _add_flags(command, _defaults(source))
        command.add_argument(
            "--output", metavar="FILE", help="write a .csv, .xlsx or .json file instead of printing"
        )


def _add_file(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "file",
        metavar="FILE",
        help="jobs as CSV, TSV, xlsx, JSON, BPPLIB or OR-Library; - is standard input. "
        "V, U and W override the file's",
    )
    _add_flags(command, dict.fromkeys(("tool_life", "window", "change_time", "pick")))


def _defaults(function: Callable[..., object], *names: str) -> dict[str, Any]:
    parameters = inspect.signature(function).parameters
    return {name: parameters[name].default for name in names or parameters}


def _add_flags(command: argparse.ArgumentParser, defaults: dict[str, Any]) -> None:
    for name, default in defaults.items():
        action = command.add_argument(commands.flag(name), default=default, **_FLAGS[name])
        if default is not None:
            shown = " ".join(map(str, default)) if isinstance(default, tuple) else default
            action.help = f"{action.help} (default: {shown})"
