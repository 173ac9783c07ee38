"""Share links: the jobs and the view of them, in a URL's query. See docs/links.md."""

import base64
import json
import re
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from urllib.parse import urlencode

from bpsl.files.draft import LIMITS, Draft, Recipe, Rows
from bpsl.heuristics.algorithms import TABLE
from bpsl.heuristics.orders import TIES
from bpsl.model.decimals import NumberFault, to_billionths
from bpsl.model.errors import InputError, check_choice, quote
from bpsl.model.instance import default_name
from bpsl.teaching.examples import EXAMPLES, example_draft

VERSION = "1"
# Mail programs and proxies cut longer ones.
LONGEST_QUERY = 8000
_MOST_UNPACKED_BYTES = 30 * 2**20
_KEYS = {"format", "example", "jobs", "n", "sigma", "seed", *LIMITS}


@dataclass(frozen=True)
class View:
    """How the jobs are looked at. `beside` and `open` name algorithms, or are empty."""

    algorithm: str = "MRD"
    beside: str = ""
    ties: str = "listed"
    extras: bool = False
    step: int = 0
    open: str = ""


def write_query(draft: Draft, view: View) -> str:
    """All but the version, which must come last so that a link that is cut short shows it.

    >>> write_query(example_draft("example-2"), View(step=3))
    'example=example-2&v=150&u=60&w=5&step=3'
    """
    jobs: Mapping[str, object]
    if draft.example:
        jobs = {"example": draft.example}
    else:
        jobs = vars(draft.jobs) if isinstance(draft.jobs, Recipe) else {"jobs": _packed(draft.jobs)}
    settings = {key: value for key, value in vars(view).items() if value != getattr(View, key)}
    if view.extras:
        settings["extras"] = 1
    return urlencode({**jobs, **dict(zip(LIMITS, draft.limits, strict=True)), **settings})


def is_link(query: Mapping[str, str]) -> bool:
    return not _KEYS.isdisjoint(query)


def read_query(query: Mapping[str, str]) -> tuple[Draft, View]:
    """Raises `InputError` for a damaged link. Jobs that break their limits are no damage."""
    version = query.get("format", "")
    if version.isdecimal() and version != VERSION:
        raise InputError(
            f"This link has format version {quote(version)}, and this program reads version "
            f"{VERSION}. Update BPSL Explorer to open it."
        )
    try:
        if version != VERSION:
            raise InputError("Its end is missing.")
        return _read_draft(query), _read_view(query)
    except InputError as error:
        raise InputError(f"This link is damaged. {error} Copy the whole link again.") from None


def _field(query: Mapping[str, str], key: str, pattern: str) -> str:
    if not re.fullmatch(pattern, query.get(key, ""), re.ASCII):
        raise InputError(f"Its {key} is {quote(query[key]) if key in query else 'missing'}.")
    return query[key]


def _whole(query: Mapping[str, str], key: str) -> int:
    return int(_field(query, key, r"\d{1,30}"))


def _number(query: Mapping[str, str], key: str) -> str:
    text = _field(query, key, r"-?[\d.]{1,40}(e[-+]?\d{1,3})?")
    try:
        to_billionths(text)
    except NumberFault as fault:
        raise InputError(f"Its {key} {fault}.") from None
    return text


def _read_draft(query: Mapping[str, str]) -> Draft:
    if "example" in query:
        check_choice("example", query["example"], EXAMPLES)
        given = {field: _number(query, key) for key, field in LIMITS.items() if key in query}
        return example_draft(query["example"]).changed(**given)
    jobs: Rows | Recipe
    if "n" in query:
        jobs = Recipe(_whole(query, "n"), float(_number(query, "sigma")), _whole(query, "seed"))
        if not 0 <= jobs.sigma <= 1:
            raise InputError(f"Its sigma is {jobs.sigma}.")
    else:
        jobs = _unpacked(_field(query, "jobs", r"[\w-]+"))
    return Draft(jobs, _number(query, "v"), _number(query, "u"), _number(query, "w"))


def _read_view(query: Mapping[str, str]) -> View:
    names = {key: query[key] for key in ("algorithm", "beside", "open") if key in query}
    for name in names.values():
        check_choice("algorithm", name, TABLE)
    ties = query.get("ties", View.ties)
    check_choice("tie rule", ties, TIES)
    extras = "extras" in query or any(TABLE[name].extra for name in names.values())
    step = _whole(query, "step") if "step" in query else 0
    return View(ties=ties, extras=extras, step=step, **names)


@lru_cache(maxsize=8)
def _packed(rows: Rows) -> str:
    names = ["" if name == default_name(job) else name for job, name in enumerate(rows.names)]
    flags = "".join("01"[flag] for flag in rows.special)
    text = json.dumps([rows.times, flags, names], separators=(",", ":"))
    return base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def _unpacked(packed: str) -> Rows:
    """zlib's checksum shows any damage."""
    try:
        stream = zlib.decompressobj()
        text = stream.decompress(base64.urlsafe_b64decode(packed + "=="), _MOST_UNPACKED_BYTES)
        match json.loads(text) if stream.eof else None:
            case [list(times), str(flags), list(names)] if len(times) == len(flags) == len(
                names
            ) and all(isinstance(each, str) for each in times + names):
                named = (name or default_name(job) for job, name in enumerate(names))
                return Rows(tuple(named), tuple(times), tuple(flag == "1" for flag in flags))
    except InputError:
        raise
    except (ValueError, zlib.error, RecursionError):
        pass
    raise InputError("Its jobs cannot be read.")
