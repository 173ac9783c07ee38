"""The units that a time or a length may be written in."""

import re
from decimal import Decimal
from typing import NamedTuple


class Unit(NamedTuple):
    """A unit. Two of one `kind` convert into each other by their sizes."""

    name: str
    kind: str
    size: Decimal


_TABLE = (
    ("millimetres", "length", "1", "mm millimeters millimeter мм"),
    ("centimetres", "length", "10", "cm centimeters centimeter см"),
    ("metres", "length", "1000", "m meters meter metre м متر"),
    ("inches", "length", "25.4", 'in inch zoll "'),
    ("feet", "length", "304.8", "ft foot '"),
    ("yards", "length", "914.4", "yd yard"),
    ("milliseconds", "time", "0.001", "ms"),
    ("seconds", "time", "1", 's sec secs second sek sekunden secondes seg segundos сек ثانیه 秒 "'),
    ("minutes", "time", "60", "min mins minute minuten mn minutos minuti dk мин دقیقه 分 分钟 m '"),
    ("hours", "time", "3600", "h hr hrs hour std stunde stunden heure heures horas ч ساعت 小时"),
    # A working day is not 24 hours, so days convert into nothing.
    ("days", "days", "1", "d day tage jours días روز"),
    ("grams", "weight", "1", "g"),
    ("kilograms", "weight", "1000", "kg кг"),
    ("tonnes", "weight", "1000000", "t"),
    ("ounces", "weight", "28.349523125", "oz"),
    ("pounds", "weight", "453.59237", "lb lbs"),
)
# The letter m and the marks ' and " each have two meanings, of which length comes first.
UNITS: dict[str, list[Unit]] = {}
for _name, _kind, _size, _words in _TABLE:
    for _word in (_name, *_words.split()):
        UNITS.setdefault(_word, []).append(Unit(_name, _kind, Decimal(_size)))


def unit_in(label: str) -> str:
    """Return the unit's word that ends a header or a label, or "" if there is none.

    >>> unit_in("Time (min)"), unit_in("length_mm"), unit_in("hours"), unit_in("t")
    ('min', 'mm', 'hours', '')
    """
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", label).lower())
    bracketed = re.findall(r"[(\[] ?([^\W\d]+)\.? ?[)\]/]", label.lower())
    found = [word for word in bracketed + words[-1:] if word in UNITS]
    return found[0] if found and len(label) > 1 and not re.search(r"\w:\w", label) else ""
