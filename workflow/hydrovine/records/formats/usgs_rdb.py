"""USGS NWIS tab-separated files of daily or instantaneous discharge."""

import math
import re

from hydrovine.records.cells import read_columns
from hydrovine.records.formats.common import required, table_with
from hydrovine.records.readings import Readings
from hydrovine.records.record import Quantity
from hydrovine.records.source import Source
from hydrovine.records.spelling import plain
from hydrovine.records.stamps import read_stamps
from hydrovine.records.steps import DAY
from hydrovine.records.table import Table
from hydrovine.records.values import read_values

QUANTITIES = ("flow",)
_HEADER = ("agency_cd", "site_no", "datetime")
_NO_VALUE = ("ice", "eqp", "ssn", "dis", "rat", "mnt", "bkw", "fld", "pr", "pmp", "tst")
_CODES = dict.fromkeys(_NO_VALUE, math.nan) | {"dry": 0.0, "zfl": 0.0}
# Parameter 00060 is discharge; statistic 00003 is the daily mean.
_DISCHARGE = re.compile(r"(\w+_)?00060(_00003|_00000)?")


def recognises(source: Source) -> bool:
    return table_with(source, *_HEADER) is not None


def read(source: Source, quantity: Quantity) -> Readings:
    table = table_with(source, *_HEADER)
    assert table
    if table.sample and re.fullmatch(r"\d+s", table.sample[0][0]):  # the row of widths and types
        table.start += 1
    date, site, zone = (
        required(table, ["datetime"]),
        required(table, ["site_no"]),
        table.find("tz_cd"),
    )
    flow = _flow_column(table)
    columns = read_columns(table, [site, zone, flow], stamps=[date])
    columns.require_one_station(site)
    is_daily = zone is None and not any(":" in row[date] for row in table.sample)
    return Readings(
        read_stamps(columns, {"date": date} | ({"zone": zone} if zone else {})),
        read_values(columns, [flow], _CODES)[:, 0],
        columns.lines,
        unit="cfs" if "00060" in table.names[flow] else _unit_from_sheet(source),
        step=DAY if is_daily else None,
        stamps="start",
        absent="missing",
    )


def _flow_column(table: Table) -> int:
    if setting := table.source.options.get("column"):
        return table.named_by("column", setting)
    found = [c for c, name in enumerate(table.names) if _DISCHARGE.fullmatch(plain(name))]
    if len(found) != 1:
        raise table.source.error(
            f"{len(found)} columns hold mean or instantaneous discharge (parameter 00060). Set "
            f"`column` in the sheet to one of: {table.listing(found or range(len(table.names)))}.",
            table.header_line,
        )
    return found[0]


def _unit_from_sheet(source: Source) -> str:
    if "unit" not in source.options:
        raise source.error("`column` is not parameter 00060, so its unit is unknown. Set `unit`.")
    return source.options["unit"]
