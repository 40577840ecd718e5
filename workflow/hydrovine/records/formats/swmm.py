"""SWMM's user-prepared rain file: station, year, month, day, hour, minute, value."""

import re

import numpy as np

from hydrovine.records.cells import read_columns
from hydrovine.records.formats.common import mostly_match
from hydrovine.records.grid import commonest_step
from hydrovine.records.readings import Readings
from hydrovine.records.record import Quantity
from hydrovine.records.source import Source
from hydrovine.records.stamps import read_stamps
from hydrovine.records.steps import step_name
from hydrovine.records.table import Table
from hydrovine.records.values import TRACE, read_values

QUANTITIES = ("rain",)
_ROW = re.compile(r"\S+\s+\d{4}(\s+\d\d?){4}\s+\S+")


def recognises(source: Source) -> bool:
    return mostly_match(source, _ROW, comment=";")


def read(source: Source, quantity: Quantity) -> Readings:
    if "unit" not in source.options:
        raise source.error(
            "a SWMM rain file does not state its unit. Set `unit` in the sheet: `in` or `mm` for "
            "depths, `in/h` or `mm/h` for intensities."
        )
    table = Table(source, " ", [""] * 7, start=0, least_width=7, comment=";")
    columns = read_columns(table, range(7))
    columns.require_one_station(0)
    times = read_stamps(columns, {"year": 1, "month": 2, "day": 3, "hour": 4, "minute": 5})
    values = read_values(columns, [6], TRACE)[:, 0]
    if "step" not in source.options:
        step = step_name(commonest_step(source, np.sort(times.seconds)))
        source.warn(f"A SWMM file does not state its step; {step} was inferred. Set `step`.")
    # A file that does list its dry steps leaves out only those that were not measured.
    absent = "missing" if np.mean(values == 0) > 0.5 else "dry"
    if absent == "dry" and "absent" not in source.options:
        source.warn(
            "A SWMM file omits dry steps, so any time when the gauge was out counts as dry."
        )
    return Readings(times, values, columns.lines, stamps="start", absent=absent)
