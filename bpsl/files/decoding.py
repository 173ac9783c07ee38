"""Bytes to text, in whichever encoding they were saved."""

import codecs
import re

from bpsl.files.words import flag_of, role_of
from bpsl.model.errors import InputError

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_CODE_PAGES = {
    "cp1252": "Western European (Windows-1252)",
    "cp1256": "Persian or Arabic (Windows-1256)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1250": "Central European (Windows-1250)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1253": "Greek (Windows-1253)",
    "cp1255": "Hebrew (Windows-1255)",
    "mac_roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "cp932": "Japanese (Shift JIS)",
    "gb18030": "Chinese (GB 18030)",
    "cp949": "Korean (Windows-949)",
}
_NOT_TEXT = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password",
    b"%PDF": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed archive",
}
_SAMPLE = 20_000


def decode(data: bytes) -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be guessed."""
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"This is {kind}. Save the jobs as CSV or as a plain .xlsx workbook.")
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return _decode_as(data, encoding), []
    if b"\0" in data.rstrip(b"\0"):
        encoding = max(_WIDE, key=lambda wide: _plain_share(data[:_SAMPLE], wide))
        if _plain_share(data[:_SAMPLE], encoding) < 0.1:
            raise InputError("This is no text file. Save the jobs as CSV or as an .xlsx workbook.")
        return _decode_as(data, encoding), []
    if _is_mostly_utf8(data):
        return _decode_as(data, "utf-8"), []
    page = _guess_code_page(data)
    note = (
        f"The file is not UTF-8, so it is read as {_CODE_PAGES[page]}. "
        "If names look wrong, save it as CSV UTF-8."
    )
    return data.decode(page, "replace"), [note]


def _is_mostly_utf8(data: bytes) -> bool:
    """One damaged byte must not turn every other accent into the letters of a code page."""
    text = data.decode(errors="ignore")
    damaged = len(data) - len(text.encode())
    return len(text) - len(text.encode("ascii", "ignore")) >= 3 * damaged


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(
            f"Line {line} is not valid {encoding.upper()} text. Save the file again as CSV UTF-8."
        ) from None


def _plain_share(sample: bytes, encoding: str) -> float:
    text = sample.decode(encoding, "replace")
    return len(re.findall(r"[ -~\t\r\n]", text)) / len(text)


def _guess_code_page(data: bytes) -> str:
    """A job list has too few letters for statistics alone, so surer signs come first."""
    words = re.findall(rb"[A-Za-z\x80-\xff]+", data[:_SAMPLE]) + re.findall(
        rb"[\x80-\xff]+", data[_SAMPLE:][: 50 * _SAMPLE]
    )
    foreign = [word for word in dict.fromkeys(words) if not word.isascii()][:200]

    def known_words(page: str) -> int:
        texts = (word.decode(page, "replace") for word in foreign)
        return sum(
            text.isalpha() and len(text) > 2 and bool(role_of(text) or flag_of(text) is not None)
            for text in texts
        )

    if known_words(page := max(_CODE_PAGES, key=known_words)):
        return page
    sample = b" ".join(foreign)
    # Western words have an accent here and there; other scripts have long runs of high bytes.
    if not re.search(rb"[\x80-\xff]{3}|[A-Za-z][\x80-\x91\x93-\x9f\xa1-\xbf][a-z]", sample):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=list(_CODE_PAGES)).best()
    return best.encoding if best and best.encoding in _CODE_PAGES else "cp1252"
