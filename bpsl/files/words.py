"""The words that people use for columns, for yes and no, for totals, and for v, u and w."""

import re
import unicodedata
from functools import lru_cache

ROLES = ("time", "name", "special", "quantity")
LIMITS = ("tool_life", "window", "change_time")

# Arabic keyboards and code pages have their own forms of two Persian letters.
_LETTERS = str.maketrans({"ي": "ی", "ى": "ی", "ك": "ک", "\u200c": " "})
_BRACKETS = re.compile(r"[(\[][^()\[\]]*[)\]]")
_CAMEL = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])")
_WORD = re.compile(r"[^\W_]+")
_LONGEST = 80


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    text = unicodedata.normalize("NFKD", _CAMEL.sub(" ", text)).casefold()
    if not text.isascii():
        text = "".join(
            str(unicodedata.decimal(char, char)) for char in text if not unicodedata.combining(char)
        ).translate(_LETTERS)
    return " ".join(_WORD.findall(_BRACKETS.sub(" ", text)) or _WORD.findall(text))


def key(text: str) -> str:
    """A word without its case, accents, punctuation and bracketed unit.

    >>> key("Durée (min)"), key("processingTime"), key("is_special?")
    ('duree', 'processing time', 'is special')
    """
    return _key(text[:_LONGEST])


def _words(text: str) -> frozenset[str]:
    return frozenset(map(key, text.split(",")))


# For each role, from the surest names to the vaguest: beside "time", "weight" is something else.
_HEADERS = {
    "time": (
        _words(
            "time, times, processing time, processing times, processingtime, process time, "
            "proc time, job time, duration, durations, p, pi, pj, p i, p j, zeit, dauer, "
            "bearbeitungszeit, durée, temps, tiempo, duración, tempo, durata, süre, время, "
            "زمان, زمان پردازش, مدت, مدت زمان, زمان انجام, الوقت, المدة, الزمن"
        ),
        _words(
            "size, sizes, item size, length, weight, t, minutes, seconds, hours, processing, "
            "größe, länge, اندازه, طول, وزن"
        ),
    ),
    "name": (
        _words("name, names, job name, task name, item name, part name, نام, نام کار, الاسم"),
        _words(
            "job, jobs, task, item, part, label, operation, auftrag, bezeichnung, nom, tâche, "
            "nombre, nome, tarea, trabajo, название, имя, کار, عنوان, قطعه, المهمة"
        ),
        _words("id, job id, job no, job number, description, شماره کار"),
        _words("no, nr, number, index, i, j, شماره, ردیف"),
    ),
    "special": (
        _words(
            "special, specials, is special, isspecial, special job, sj, spezial, speziell, "
            "sonderauftrag, especial, speciale, ویژه, کار ویژه, خاص"
        ),
        _words(
            "type, job type, kind, class, category, flag, s, typ, art, tipo, тип, "
            "نوع, نوع کار, النوع"
        ),
    ),
    "quantity": (
        _words(
            "quantity, quantities, qty, count, copies, demand, pieces, pcs, multiplicity, "
            "frequency, number of jobs, no of jobs, how many, anzahl, menge, stück, quantité, "
            "cantidad, количество, تعداد, العدد, الكمية"
        ),
        _words("amount, q, repeat, repeats"),
    ),
}
# A longer header has the role of a word in it, as "machining time in minutes" does.
_TELLING = {
    "special": _words("special, ویژه"),
    "quantity": _words("quantity, qty"),
    "time": _words("time, duration, زمان"),
    "name": _words("name, نام"),
}
_OTHER_MEANING = _words(
    "start, finish, end, completion, due, deadline, release, arrival, setup, change, tool, total, "
    "cumulative, waiting, date, year, price, cost, priority, not, non, remark, remarks, note, "
    "notes, comment, comments, شروع, پایان, تحویل, غیر"
)
LOOSE = 9

_LIMIT_WORDS = {
    "tool_life": _words("v, tool life, toollife, capacity, bin capacity, standzeit, عمر ابزار"),
    "window": _words("u, window, special window"),
    "change_time": _words("w, change time, changetime, tool change time, زمان تعویض ابزار"),
}
_KINDS = {
    **dict.fromkeys(_words("special, s, spezial, speziell, especial, ویژه, خاص"), True),
    **dict.fromkeys(
        _words("normal, regular, ordinary, standard, not special, معمولی, عادی"), False
    ),
}
_FLAGS = {
    **_KINDS,
    **dict.fromkeys(
        _words(
            "yes, y, true, t, x, ja, j, wahr, oui, vrai, sí, sim, verdadero, vero, evet, да, "
            "истина, بله, بلی, آری, درست, نعم"
        ),
        True,
    ),
    **dict.fromkeys(
        _words(
            "no, n, false, f, nein, falsch, non, faux, não, falso, hayır, нет, ложь, "
            "خیر, نه, نادرست, لا"
        ),
        False,
    ),
}
_SIGNS = {**dict.fromkeys("✓✔☑✅×*", True), **dict.fromkeys("-–—☐", False)}
_BIT = re.compile(r"(\d)(?:[.,]0+)?")
_TOTALS = _words(
    "total, totals, sum, subtotal, grand total, summe, gesamt, somme, suma, totale, toplam, "
    "итого, Σ, جمع, جمع کل, مجموع, المجموع, average, mean, میانگین"
)


def role_of(header: str) -> tuple[str, int] | None:
    """The role that a header names, and its rank: 0 is the surest."""
    word = key(header)
    for role, ranks in _HEADERS.items():
        for rank, words in enumerate(ranks):
            if word in words:
                return role, rank
    if means_other(header) or limit_of(header):
        return None
    return next(
        ((role, LOOSE) for role, words in _TELLING.items() if words & {*word.split()}), None
    )


def means_other(header: str) -> bool:
    """Whether a header says that its column has none of the roles."""
    return not _OTHER_MEANING.isdisjoint(key(header).split())


def limit_of(label: str) -> str | None:
    """Which of v, u and w a label such as "Tool life v" names."""
    word = key(label)
    bare = re.sub(r"^[uvw] | [uvw]$", "", word)
    return next((limit for limit, words in _LIMIT_WORDS.items() if {word, bare} & words), None)


def flag_of(cell: str) -> bool | None:
    """Whether a cell says special, or None if it says neither that nor normal."""
    if bit := _BIT.fullmatch(cell):
        return {0: False, 1: True}.get(int(bit[1]))
    sign = cell.rstrip("\ufe0f")
    if sign in _SIGNS:
        return _SIGNS[sign]
    # "yes?" and "no (check)" are doubts, which key() would tidy away.
    return None if re.search(r"[?(\[]", cell) else _FLAGS.get(key(cell))


def names_kind(cell: str) -> bool:
    """Whether a cell spells out special or normal, which needs no header to be understood."""
    return len(cell) > 1 and key(cell) in _KINDS


def is_total(label: str) -> bool:
    return label == "∑" or key(label) in _TOTALS


def mentions_total(label: str) -> bool:
    return label == "∑" or not _TOTALS.isdisjoint(key(label).split())
