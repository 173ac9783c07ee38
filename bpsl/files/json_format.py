"""Our own JSON, both ways. Numbers stay text throughout, so that no digit is lost."""

import json
from typing import Any

from bpsl.files.cells import VERSION, Exact
from bpsl.files.limits import MAX_CELLS, MAX_LINES, check_count
from bpsl.files.numbers import Numbers
from bpsl.files.preamble import check_version, read_limit
from bpsl.files.reading import Reading
from bpsl.files.words import LIMITS, flag_of
from bpsl.model.checks import check_job_count
from bpsl.model.decimals import NumberFault
from bpsl.model.errors import InputError, quote, refuse
from bpsl.model.instance import Instance, default_name

FORMAT = "bpsl-instance"
_KEYS = {"format", "version", "jobs", *LIMITS}
_JOB_KEYS = {"name", "time", "special"}


def write_json(instance: Instance) -> bytes:
    scaled = instance.scaled
    jobs = ",".join(
        f'\n    {{"name": {json.dumps(name, ensure_ascii=False)}, '
        f'"time": {scaled.text(time)}, "special": {str(special).lower()}}}'
        for name, time, special in zip(
            instance.names, scaled.times.tolist(), instance.special, strict=True
        )
    )
    fields = {
        "format": f'"{FORMAT}"',
        "version": VERSION,
        **{limit: scaled.text(getattr(scaled, limit)) for limit in LIMITS},
        "jobs": f"[{jobs}\n  ]",
    }
    text = ",\n".join(f'  "{key}": {value}' for key, value in fields.items())
    # Half a surrogate pair has no UTF-8, and Python's escape for it is JSON's too.
    return f"{{\n{text}\n}}\n".encode(errors="backslashreplace")


def read_json(text: str, max_jobs: int) -> Reading:
    document = _parse(text)
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(
            f'This JSON is no instance: it lacks "format": "{FORMAT}". '
            "Save an instance as JSON to see the layout, or use CSV."
        )
    if "version" not in document:
        raise InputError(f'This JSON has no format version. Add "version": {VERSION}.')
    check_version(document["version"])
    jobs = document.get("jobs")
    if not isinstance(jobs, list) or not all(isinstance(job, dict) for job in jobs):
        raise InputError('"jobs" must be a list such as [{"time": 10, "special": true}].')
    check_job_count(len(jobs), max_jobs)
    numbers = Numbers()
    limits: dict[str, str] = {}
    for limit in LIMITS:
        if document.get(limit) is not None:
            read_limit(limits, limit, _text(document[limit]), f'"{limit}"', numbers)
    names, times, special, faults = [], [], [], []
    for index, job in enumerate(jobs):
        names.append(_text(job.get("name")) or default_name(index))
        try:
            times.append(numbers.read(_text(job.get("time"))))
        except NumberFault as fault:
            faults.append(f"Job {index + 1}: the time {fault}. Give a number above 0.")
        flag = job.get("special", False)
        special.append(flag if isinstance(flag, bool) else flag_of(_text(flag)))
        if special[-1] is None:
            shown = quote("null" if flag is None else _text(flag))
            faults.append(f"Job {index + 1}: special is {shown}. Give true or false.")
    refuse(faults)
    unknown = sorted({*document} - _KEYS | {key for job in jobs for key in job} - _JOB_KEYS)
    notes = [f"Ignored the keys {', '.join(map(quote, unknown[:10]))}."] if unknown else []
    return Reading(
        tuple(map(str, names)),
        tuple(times),
        tuple(map(bool, special)),
        notes=(*notes, *numbers.notes),
        lines=(),
        **limits,
    )


def _parse(text: str) -> Any:
    check_count(text.count(","), MAX_CELLS, "values")
    check_count(text.count("[") + text.count("{"), MAX_LINES, "lists and objects")
    try:
        return json.loads(
            text, parse_float=Exact, parse_int=Exact, parse_constant=str, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        raise InputError(
            f"Line {error.lineno}, column {error.colno} is not valid JSON: {error.msg}."
        ) from None
    except RecursionError:
        raise InputError("This JSON is nested too deeply to be an instance.") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f"The key {quote(key)} comes twice in one object. Keep one.")
        found[key] = value
    return found


def _text(value: object) -> str:
    if isinstance(value, list | dict):
        raise InputError("A name, a time or a flag is a list or an object. Give a single value.")
    return value if isinstance(value, str) else "" if value is None else str(value).lower()
