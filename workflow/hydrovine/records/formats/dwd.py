"""Deutscher Wetterdienst ``produkt_*`` files, hourly (R1) and daily (RS, RSK)."""

from hydrovine.records.cells import read_columns
from hydrovine.records.formats.common import required, table_with
from hydrovine.records.readings import Readings
from hydrovine.records.record import Quantity
from hydrovine.records.source import Source
from hydrovine.records.stamps import read_stamps
from hydrovine.records.steps import DAY, HOUR
from hydrovine.records.values import read_values

QUANTITIES = ("rain",)
_HEADER = ("mess_datum", "stations_id")


def recognises(source: Source) -> bool:
    return table_with(source, *_HEADER) is not None


def read(source: Source, quantity: Quantity) -> Readings:
    table = table_with(source, *_HEADER)
    assert table
    date, station = (required(table, [name]) for name in _HEADER)
    rain = required(table, ["R1", "RS", "RSK"])
    columns = read_columns(table, [station, rain], stamps=[date])
    columns.require_one_station(station)
    hourly = rain == table.find("R1")
    return Readings(
        read_stamps(columns, {"date": date}),
        read_values(columns, [rain])[:, 0],
        columns.lines,
        unit="mm",
        step=HOUR if hourly else DAY,
        stamps="end" if hourly else "start",
        absent="missing",
    )
