"""The address that a class is given, on a sheet or on the screen, and its QR code."""

import ipaddress
import re
from functools import lru_cache
from urllib.parse import urlsplit

from bpsl.model.errors import InputError, quote

_LONGEST_ADDRESS = 100  # so that the QR code can be read at its printed size


def read_address(text: str) -> str:
    """Return the app's address as a sheet prints it, or raise `InputError` if it is none.

    >>> read_address(" 192.168.1.7:8501/homework?series=2 ")
    'http://192.168.1.7:8501'
    """
    found = re.fullmatch(
        r"(https?://)?((?:[\w.-]+|\[[\da-f:]+\])(?::\d+)?(?:/[\w.~%+/-]*?)??)(/homework)?/?([?#].*)?",
        text.strip(),
        re.IGNORECASE | re.ASCII,
    )
    if not found or len(found[2]) > _LONGEST_ADDRESS:
        raise InputError(
            f"The address is {quote(text)}. Give one like http://192.168.1.7:8501, "
            f"of at most {_LONGEST_ADDRESS} characters."
        )
    return (found[1] or "http://").lower() + found[2]


def is_local(host: str) -> bool:
    """Return whether this host name or address leads every device to itself."""
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
    return address.is_loopback or address.is_unspecified


def is_this_machine(address: str) -> bool:
    """Return whether an address leads whoever opens it to their own machine.

    >>> is_this_machine("http://0.0.0.0:8501"), is_this_machine("https://example.org/bpsl")
    (True, False)
    """
    return is_local(urlsplit(address).hostname or "localhost")


@lru_cache(32)
def qr_code(url: str) -> str:
    """Return an SVG element with the URL's QR code, black on white, that scales to any size."""
    import segno  # here, so that the command starts sooner

    code = segno.make(url, error="l", micro=False)
    look = {"light": "#fff", "title": "QR code of the link", "svgclass": None, "lineclass": None}
    return str(code.svg_inline(omitsize=True, **look))
