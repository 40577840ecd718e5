"""Units of rain and discharge."""

import re
from dataclasses import dataclass

from hydrovine.records.spelling import plain
from hydrovine.records.steps import parse_step

_DEPTHS = {
    "mm millimeter millimeters millimetre millimetres kg/m2 l/m2 میلیمتر": 1.0,
    "0.1mm 1/10mm": 0.1,
    "cm": 10.0,
    "m": 1000.0,
    'in inch inches "': 25.4,
    "0.01in 0.01inch 1/100in 1/100inch": 0.254,
}
_FLOWS = {
    "m3/s m3s m3s-1 m3/sec cms cumec cumecs": 1.0,
    "l/s ls-1 l/sec lps lit/s litres/s liters/s litrespersecond literspersecond": 0.001,
    "cfs ft3/s ft3s ft3s-1 ft3/sec cusec cusecs cubicfeetpersecond": 0.3048**3,
}
_FACTORS = {
    name: (quantity, factor)
    for quantity, units in (("rain", _DEPTHS), ("flow", _FLOWS))
    for names, factor in units.items()
    for name in names.split()
}
_OTHER_UNIT = r".*/(s|sec|min|h|hr|d|day|month)|ft|feet|mgd|gpm|mcm|m3|acre.*"
KNOWN_UNITS = "mm, 0.1mm, cm, m, in, 0.01in, mm/h or in/h for rain; m3/s, l/s or cfs for flow"


@dataclass(frozen=True)
class Unit:
    """`factor` gives mm or m3/s. Rain given as a rate is per `per` seconds."""

    quantity: str
    factor: float = 1.0
    per: int | None = None


def parse_unit(text: str) -> Unit | None:
    """The unit that `text` spells, or None."""
    text = re.sub(r"[\s^]", "", re.sub(r"[\s_]per[\s_](?!second)", "/", plain(text)))
    text = text.replace(",", ".")
    if text in _FACTORS:
        return Unit(*_FACTORS[text])
    depth, _, period = re.sub(r"(h|hr|d|day)-1$", r"/\1", text).rpartition("/")
    per = parse_step(period)
    if per and _FACTORS.get(depth, ("",))[0] == "rain":
        return Unit("rain", _FACTORS[depth][1], per)
    return None


def is_unit(text: str) -> bool:
    return parse_unit(text.strip("()[] ")) is not None


def unit_in_name(name: str) -> str | None:
    """The unit in a name such as ``rain_in`` or ``Q (l/s)``. It may be one that is not known."""
    name = plain(name)
    brackets = [text.strip() for text in re.findall(r"[(\[]([^)\]]+)", name)]
    for text in brackets:
        if parse_unit(text):
            return text
        if re.search(r"\d.*(mm|in|m3|cfs)\b|(mm|in)\s*[x*/]\s*10", text):  # scaled, as in mm*10
            return text
    if scale := re.search("tenths?|hundredths?|thousands?", name):
        return scale[0]
    tokens = re.findall(r"(?:\d[.,](?=\d)|[^\s_,;.()\[\]])+", name)
    for size in (4, 3, 2, 1):
        for first in range(len(tokens) - size, -1, -1):
            group = tokens[first : first + size]
            # "in" is a unit only at the end of a name, unlike that of "rain in 24 h".
            ends_name = 0 < first == len(tokens) - size and group[1:] in (
                [],
                ["hr"],
                ["per", "hour"],
            )
            if group == ["m"] or (group[0] == "in" and not ends_name):
                continue
            for text in (" ".join(group), "/".join(group)):
                if parse_unit(text):
                    return text
    unknown = [text for text in (*brackets, *tokens) if re.fullmatch(_OTHER_UNIT, text)]
    return unknown[0] if unknown else None
