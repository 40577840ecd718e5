"""A table with the time in one or more columns and the values in another."""

import re

from hydrovine.records.cells import read_columns
from hydrovine.records.choosing import interval_end, is_station, time_columns, value_column
from hydrovine.records.layout import find_table, width_of_numbers
from hydrovine.records.readings import Readings
from hydrovine.records.record import Quantity
from hydrovine.records.source import Source
from hydrovine.records.spelling import plain, words
from hydrovine.records.stamps import read_stamps
from hydrovine.records.table import Table
from hydrovine.records.units import unit_in_name
from hydrovine.records.values import TRACE, read_values

QUANTITIES = ("rain", "flow")
_FOREIGN_UNIT = {
    "rain": re.compile(r"\b(inch(es)?|tenths|0[.,]1 ?mm|mm/hr?)\b|[(\[](in|cm)[)\]]"),
    "flow": re.compile(r"\b(cfs|cubic feet|ft\^?3/s|l/s|lit(re|er)s)\b"),
}


def recognises(source: Source) -> bool:
    return True


def read(source: Source, quantity: Quantity) -> Readings:
    table = find_table(source)
    parts = time_columns(table)
    column = value_column(table, parts.values(), quantity)
    if table.delimiter == " ":
        # A blank cell shifts the rest, unless it is the last number and follows the time.
        width = width_of_numbers(table)
        table.least_width = width - (width == column + 1 == max(parts.values()) + 2)
    stations = [c for c, name in enumerate(table.names) if is_station(name) and c != column]
    dates = [parts["date"]] if "date" in parts else []
    columns = read_columns(table, [*parts.values(), column, *stations], stamps=dates)
    for station in stations:
        columns.require_one_station(station)
    flags = [c for c, name in enumerate(table.names) if {"flag", "quality", "qc"} & {*words(name)}]
    if flags:
        source.warn(
            f"Flags ({table.listing(flags)}) are not applied. Blank any value that they mark as "
            "faulty or accumulated."
        )
    times = read_stamps(columns, parts)
    values = read_values(columns, [column], TRACE if quantity == "rain" else None, table.delimiter)
    return Readings(
        times,
        values[:, 0],
        columns.lines,
        unit=_unit(table, column, quantity),
        stamps=_stamps(table, parts),
    )


def _stamps(table: Table, parts: dict[str, int]) -> str | None:
    said = [interval_end(table.names[parts[part]]) for part in ("hour", "date") if part in parts]
    # An "end date" with no time of day is the last day of its step, not the moment that it ends.
    has_clock = "hour" in parts or any(":" in row[parts.get("date", 0)] for row in table.sample)
    return next(filter(None, said), None) if has_clock else None


def _unit(table: Table, column: int, quantity: Quantity) -> str | None:
    for own, name in enumerate(table.names):
        if plain(name) in ("unit", "units") and (units := {r[own] for r in table.sample} - {""}):
            return " and ".join(sorted(units))
    if not (unit := unit_in_name(table.names[column])):
        refuse_unit_in_title(table, quantity)
    return unit


def refuse_unit_in_title(table: Table, quantity: Quantity) -> None:
    """Stop if a title mentions a unit other than the default: it may or may not be the values'."""
    if "unit" in table.source.options:
        return
    title = table.source.head[: (table.header_line or table.start + 1) - 1]
    for line, text in enumerate(title, 1):
        if match := _FOREIGN_UNIT[quantity].search(plain(text)):
            raise table.source.error(
                f'the title mentions "{match[0]}". Give the values\' `unit` in the sheet.', line
            )
