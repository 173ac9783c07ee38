"""The one exception for bad input, and the checks that many functions share."""

from collections.abc import Collection, Sequence
from numbers import Integral, Real

FAULTS_SHOWN = 5


class InputError(ValueError):
    """Bad input. The text names the fault, says what to do, and is fit to show a student."""


def refuse(faults: Sequence[str], total: int | None = None) -> None:
    """Raise one error that lists the first few faults and counts the rest, if there are any."""
    if not faults:
        return
    lines = list(faults[:FAULTS_SHOWN])
    rest = (total or len(faults)) - len(lines)
    if rest:
        lines.append(f"… and {rest:,} more.")
    raise InputError("\n".join(lines))


def quote(value: object) -> str:
    """A user's value for a message, cut short if it is long."""
    text = str(value)
    return f'"{text}"' if len(text) <= 40 else f'"{text[:39]}…"'


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "bin"), counted(1873, "bin")
    ('1 bin', '1,873 bins')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def check_choice(what: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"There is no {what} {quote(value)}. Choose from {', '.join(choices)}.")


def check_whole(what: str, value: object, least: int) -> int:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{what} is {quote(value)}. Give a whole number, {least} or more.")
    return int(value)


def check_share(what: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= float(value) <= 1:
        raise InputError(f"{what} is {quote(value)}. Give a number from 0 to 1.")
    return float(value)
