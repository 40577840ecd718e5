"""The station sheet."""

import csv
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Station:
    """One row of the sheet."""

    id: str
    analyses: tuple[str, ...]
    file: str
    name: str = ""
    lat: float | None = None
    lon: float | None = None
    checksum: str | None = None
    line: int = 0
    options: dict[str, Any] = field(default_factory=dict)
    synthetic: bool = False


def read_sheet(path: str | Path) -> list[Station]:
    """Read the station sheet."""
    lines = Path(path).read_text().splitlines()
    stations = []
    for line, cells in enumerate(
        csv.DictReader(lines, delimiter="\t" if "\t" in lines[0] else ","), 2
    ):
        row: dict[str, Any] = {key: value for key, value in cells.items() if value}
        row.update({key: float(row[key]) for key in ("lat", "lon", "years") if key in row})
        id_ = row.pop("station")
        analyses = tuple(name.strip() for name in row.pop("analysis").split(","))
        stations.append(
            Station(
                id_,
                analyses,
                row.pop("file"),
                row.pop("name", id_),
                row.pop("lat", None),
                row.pop("lon", None),
                row.pop("checksum", None),
                line,
                row,
                row.pop("synthetic", "").lower() in ("true", "yes", "1"),
            )
        )
    return stations
