"""Decide which columns of a plain table hold the time and the values."""

import re
from collections.abc import Collection

from hydrovine.records.dates import clock_fields, clock_position, utc_offset
from hydrovine.records.layout import column_kind
from hydrovine.records.record import Quantity
from hydrovine.records.spelling import plain, time_part, words
from hydrovine.records.table import Table
from hydrovine.records.units import parse_unit, unit_in_name

_PARTS = ("year", "month", "day", "hour", "minute", "second")
_NAMES = {
    "rain": re.compile(
        r"rain.*|precip.*|prcp|prec|pcp|ppt|pr|rr|niederschlag.*|regen.*|neerslag|pluie|lluvia"
        r"|chuva|pioggia|بارش|باران|بارندگی"
    ),
    "flow": re.compile(r"discharge|.*flow|q|qobs|runoff|abfluss|durchfluss|debit|caudal|vazao|دبی"),
}
# Columns that are about the values, or about something else.
_OTHER = re.compile(
    r"flags?|quality|qc|qa|qualifier|code|cd|status|notes?|remarks?|comments?|source|units?|id"
    r"|attributes|type|index|unnamed|row|no|nr|station|site|gauge|lat(itude)?|lon(gitude)?"
    r"|elev(ation)?|temp.*|tm(in|ax|ean)|humidity|wind.*|pressure|stage|level|height"
    r"|cum.*|accum.*|duration|probability|doy|week.*|ردیف|ایستگاه|دما|توضیحات"
)
_PLACE = {"station", "site", "gauge", "height", "level"}
_STATION = re.compile(r"(stations?|stn|site|gauge)(id|no|code|number)?|ایستگاه")


def time_columns(table: Table) -> dict[str, int]:
    """The column of each part of the time, as `read_stamps` takes them."""
    if setting := table.source.options.get("time_column"):
        given = [table.named_by("time_column", name) for name in setting.split(",")]
        by_parts = len(given) > 1 and column_kind(table.sample, given[0]) == "number"
        return dict(zip(_PARTS if by_parts else ("date", *_PARTS[3:]), given, strict=False))
    kinds = [column_kind(table.sample, column) for column in range(len(table.names))]
    named = _named_parts(table)
    date = _date_column(table, kinds, named)
    if date is not None:
        parts = {"date": date}
    elif "year" in named and "month" in named:
        if "date" in named and kinds[named["date"]] == "number":
            named.setdefault("day", named["date"])
        parts = {part: named[part] for part in _PARTS[:3] if part in named}
    else:
        return _unnamed_parts(table, kinds)
    if "day" in parts or (date is not None and not _has_clock(table, date)):
        parts |= _time_of_day(table, kinds, named, max(parts.values()))
    if "zone" in named and any(utc_offset(row[named["zone"]]) is not None for row in table.sample):
        parts["zone"] = named["zone"]
    return parts


def _named_parts(table: Table) -> dict[str, int]:
    named: dict[str, int] = {}
    for column, name in enumerate(table.names):
        part = time_part(name)
        # "mm" is the month after a year, the minute after an hour, and otherwise the unit.
        if plain(name) in ("mm", "m"):
            if "month" in named or "date" in named:
                part = "minute" if named.get("hour") == column - 1 < len(table.names) - 2 else None
            elif column == len(table.names) - 1:
                part = None
        if part:
            named.setdefault(part, column)
    return named


def _has_clock(table: Table, column: int) -> bool:
    stamps = [row[column] for row in table.sample]
    return any((clock_fields(text[clock_position(text) :]) or (0,))[0] for text in stamps)


def _date_column(table: Table, kinds: list[str], named: dict[str, int]) -> int | None:
    dates = [c for c, kind in enumerate(kinds) if kind == "date" and not is_station(table.names[c])]
    if not dates:
        if "year" in named and "month" in named:
            return None
        # 200101 or a spelling that is not known: reading it settles which.
        return next((named[part] for part in ("date", "time", "month") if part in named), None)
    for narrower in (
        [column for column in dates if interval_end(table.names[column])][:1],
        [column for column in dates if time_part(table.names[column])],
        [column for column in dates if _has_clock(table, column)],
    ):
        dates = [column for column in dates if column in narrower] or dates
    if len(dates) > 1:
        raise table.source.error(
            f"several columns hold dates ({table.listing(dates)}). Name one with `time_column` in "
            "the sheet. For a table of events, set `format` to `events`.",
            table.header_line,
        )
    return dates[0]


def interval_end(name: str) -> str | None:
    """``start`` or ``end``, if a time column's name says which it is."""
    own = set(words(name))
    if own & {"start", "starting", "begin", "beginning", "from"}:
        return "start"
    return "end" if own & {"end", "ending"} else None


def is_station(name: str) -> bool:
    return bool(_STATION.fullmatch("".join(words(name))))


def _time_of_day(
    table: Table, kinds: list[str], named: dict[str, int], last: int
) -> dict[str, int]:
    """The columns that add a time of day to the date, which ends in column `last`."""
    hours = [named[part] for part in ("hour", "time") if named.get(part, last) != last]
    hours += [column for column, kind in enumerate(kinds) if kind == "clock"]
    if hours and kinds[hours[0]] == "clock":
        return {"hour": hours[0]}
    if hours and kinds[hours[0]] == "number":
        return {"hour": hours[0]} | {part: named[part] for part in _PARTS[4:] if part in named}
    if (
        table.header_line is None
        and len({row[last] for row in table.sample}) < len(table.sample) / 2
    ):
        following = _run_of_whole_numbers(table, kinds, last + 1, (2400, 59))
        return dict(zip(_PARTS[3:], following, strict=False))
    return {}


def _run_of_whole_numbers(
    table: Table, kinds: list[str], first: int, limits: tuple[int, ...]
) -> list[int]:
    """Columns from `first` on that keep to the limits, leaving one for the values."""
    last = max((c for c, kind in enumerate(kinds) if kind in ("number", "missing")), default=0)
    run = []
    for column, limit in zip(range(first, last), limits, strict=False):
        texts = [row[column] for row in table.sample]
        fits = sum(text.isdecimal() and int(text[:6]) <= limit for text in texts)
        if fits < 0.9 * len(texts) and kinds[column] != "clock":
            break
        run.append(column)
    return run


def _unnamed_parts(table: Table, kinds: list[str]) -> dict[str, int]:
    for column in range(len(kinds)):
        if re.fullmatch(r"[12]\d{3}", table.sample[0][column]):
            run = _run_of_whole_numbers(table, kinds, column, (9999, 12, 31, 24, 59))
            # A column is a part of the time only if those before it leave rows alike.
            while len(run) > 2 and len({tuple(r[c] for c in run[:-1]) for r in table.sample}) > (
                0.9 * len(table.sample)
            ):
                run.pop()
            if len(run) >= 2:
                return dict(zip(_PARTS, run, strict=False))
    raise table.source.error(
        "no column holds dates. Write them such as 2001-12-31 23:00, or name the columns with "
        "`time_column` in the sheet. For a table of events, set `format` to `events`.",
        table.start + 1,
    )


def value_column(table: Table, taken: Collection[int], quantity: Quantity) -> int:
    """The one column named for the quantity or, failing that, the only one that could hold it."""
    if setting := table.source.options.get("column"):
        column = table.named_by("column", setting)
        if column in taken:
            raise table.source.error(
                f'the column "{setting}" holds the time. Set `column` to that of the values.'
            )
        return column
    free = [
        column
        for column, name in enumerate(table.names)
        if column not in taken and not _is_other(name, quantity) and not _is_counter(table, column)
    ]
    named = [column for column in free if _names_quantity(table.names[column], quantity)]
    numeric = [column for column in free if _could_be_numbers(table, column)]
    candidates = [column for column in named if column in numeric] or named or numeric
    if len(candidates) == 1:
        return candidates[0]
    found = "several columns could hold" if candidates else "no column seems to hold"
    raise table.source.error(
        f"{found} the {quantity} ({table.listing(candidates or range(len(table.names)))}). Check "
        "the analysis, and name the column with `column` in the sheet.",
        table.header_line,
    )


def _names_quantity(name: str, quantity: str) -> bool:
    return any(_NAMES[quantity].fullmatch(word) for word in words(name))


def _is_other(name: str, quantity: Quantity) -> bool:
    others = {word for word in words(name) if _OTHER.fullmatch(word)}
    if _names_quantity(name, quantity):
        return bool(others - _PLACE)
    unit = parse_unit(unit_in_name(name) or "")
    if unit and unit.quantity != quantity:
        return True
    if time_part(name):
        return unit is None and plain(name) != "data"
    if is_station(name) or others - {"station", "site", "gauge"}:  # "gauge 2" may head values
        return True
    return _names_quantity(name, "flow" if quantity == "rain" else "rain")


def _is_counter(table: Table, column: int) -> bool:
    """An unnamed first column of row numbers, as pandas and R write."""
    texts = [row[column] for row in table.sample[:20]]
    counts = ([str(first + i) for i in range(len(texts))] for first in (0, 1))
    return column == 0 and not table.names[0] and texts in counts


def _could_be_numbers(table: Table, column: int) -> bool:
    """Numbers, numbers with units, or nothing yet under a name."""
    kind = column_kind(table.sample, column)
    if kind == "text":
        starts = [row[column][:1] for row in table.sample if row[column]]
        return sum(map(str.isdecimal, starts)) > len(starts) / 2
    return kind == "number" or (kind == "missing" and (bool(table.names[column]) or column == 1))
