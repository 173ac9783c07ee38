"""What a header, a label or a flag means. The words themselves are in words.toml."""

import re
import tomllib
import unicodedata
from collections.abc import Collection
from functools import lru_cache
from pathlib import Path

from bpsl.files.units import unit_in

ROLES = ("time", "name", "special", "quantity", "unit")
# The ranks of a header that only contains a role's word, and of one such as "No.".
LOOSE, NUMBERING = 1, 6

# Arabic keyboards and code pages have their own forms of two Persian letters.
_LETTERS = str.maketrans({"ي": "ی", "ى": "ی", "ك": "ک", "\u200c": " ", "∑": "σ"})
_BRACKETS = re.compile(r"[(\[][^()\[\]]*[)\]]")
_CAMEL = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])")
_WORD = re.compile(r"[^\W_]+")
_BIT = re.compile(r"(\d)(?:[.,]0+)?")
_SIGNS = {
    **dict.fromkeys([*"✓✔☑✅√*+●•○〇◯👍", "[x]", "[X]"], True),
    **dict.fromkeys([*"-–—−☐□⬜👎🚫", "[ ]"], False),
}
_CROSSES = frozenset("xXхХ×✕✖✗✘❌❎☒")


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """Return the text without its case, accents, punctuation and bracketed unit.

    >>> key("Durée (min)"), key("processingTime"), key("is_special?")
    ('duree', 'processing time', 'is special')
    """
    text = unicodedata.normalize("NFKD", _CAMEL.sub(" ", text[:80])).casefold()
    if not text.isascii():
        text = "".join(
            str(unicodedata.decimal(char, char)) for char in text if not unicodedata.combining(char)
        ).translate(_LETTERS)
    return " ".join(_WORD.findall(_BRACKETS.sub(" ", text)) or _WORD.findall(text))


def _keys(text: str) -> list[str]:
    return [key(word.strip()) for word in text.split(",")]


_WORDS = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
MODIFIERS, PLACES, DIMENSIONS, TOTALS, RESULTS, HINTS = (
    frozenset(_keys(_WORDS[name]))
    for name in ("modifiers", "places", "dimensions", "totals", "results", "hints")
)
_HEADERS = {
    word: (role, 2 * rank)
    for role, ranks in _WORDS["headers"].items()
    for rank, words in enumerate(ranks)
    for word in _keys(words)
}
ENDINGS = "|".join(_WORDS["endings"].split(", "))
_TELLING = {role: frozenset(_keys(words)) for role, words in _WORDS["telling"].items()}
SPECIAL = _TELLING["special"]
_LIMITS = {word: limit for limit, words in _WORDS["limits"].items() for word in _keys(words)}
LIMIT_WORDS = frozenset(" ".join(_LIMITS).split())
_FLAGS = {word: group for group, words in _WORDS["flags"].items() for word in _keys(words)}


def mentions(text: str, words: frozenset[str]) -> bool:
    """Return whether the text has one of the words in it."""
    return not words.isdisjoint(key(text).split())


def _without_unit(label: str) -> str:
    """Return the label's key, less a last word that is a unit."""
    return re.sub(rf"( in)? {unit_in(label)}$", "", key(label))


@lru_cache(maxsize=4096)
def role_of(header: str) -> tuple[str, int]:
    """Return the role that a header names, or "", and its rank: 0 is the surest."""
    if found := _HEADERS.get(key(header)) or _HEADERS.get(_without_unit(header)):
        return found
    if not mentions(header, MODIFIERS) and not limit_of(header):
        for role, words in _TELLING.items():
            if mentions(header, words):
                return role, 5 if role == "name" else LOOSE
    return "", 0


def means_other(header: str) -> bool:
    """Return whether a header says that its column is neither the time nor a quantity."""
    if mentions(header, _TELLING["quantity"]) or key(header) in TOTALS:
        return False
    return mentions(header, MODIFIERS) or re.sub(r" (no|nr|number|id)$", "", key(header)) in PLACES


@lru_cache(maxsize=4096)
def limit_of(label: str) -> str | None:
    """Return which of v, u and w a label such as "Tool life v" names, as its argument's name."""
    word = _without_unit(label)
    return _LIMITS.get(word) or _LIMITS.get(re.sub(r"^[uvw] | [uvw]$", "", word))


def names_kind(cell: str) -> bool:
    """Return whether a cell spells out special or normal, which needs no header."""
    return len(cell) > 1 and _FLAGS.get(key(cell)) in ("special", "normal")


def _plain_flag(cell: str) -> bool | None:
    """Return what a flag says by itself, or None for a cross or any other text."""
    if bit := _BIT.fullmatch(cell):
        return {0: False, 1: True}.get(int(bit[1]))
    # "yes?" and "no (check)" are doubts, which key() would tidy away.
    group = None if re.search(r"[?(\[]", cell) else _FLAGS.get(key(cell))
    return group in ("special", "yes") if group else _SIGNS.get(cell.rstrip("\ufe0f"))


def is_flag(cell: str) -> bool:
    """Return whether a cell is a word or a mark for yes or no."""
    return cell.rstrip("\ufe0f") in _CROSSES or _plain_flag(cell) is not None


def read_flags(cells: Collection[str]) -> dict[str, bool | None]:
    """Return whether each of a column's different cells means special, or None if it is unclear.

    A cross means no beside a tick, and yes beside a blank.

    >>> read_flags(["✓", "×"]), read_flags(["", "×"])
    ({'✓': True, '×': False}, {'': False, '×': True})
    """
    flags = {cell: _plain_flag(cell) if cell else False for cell in cells}
    crosses = [cell for cell in cells if cell.rstrip("\ufe0f") in _CROSSES]
    yes = {cell.casefold().rstrip("\ufe0f") for cell in cells if flags[cell]}
    says_no = any(flags[cell] is False for cell in cells if cell)
    marks = {cell for cell in yes if len(cell) == 1 and not cell.isdecimal()}
    if len(marks) > 1 and not says_no and not marks <= set("✓✔☑✅√"):
        # As with ● and ○, one of the two is likely to mean no.
        return flags | {cell: None for cell in cells if flags[cell]}
    for cross in crosses:
        letter = cross.isalpha()
        if not yes:
            marked = letter or (cross in "×☒" and len(cells) > len(crosses))
            flags[cross] = True if marked else None
        elif says_no or "" in cells:
            flags[cross] = True if letter and not marks else None
        else:
            flags[cross] = False if marks or not letter else None
    return flags
