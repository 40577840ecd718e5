"""Result files: tables in which text stays text, and compressed JSON."""

import csv
import gzip
import json

import numpy as np
import pandas as pd
import pytest

from hydrovine.core.files import read_json, read_table, write_json, write_table
from hydrovine.pipeline.events import EventsResult, EventTable, find_events
from hydrovine.pipeline.presets import resolve_analysis

FORMULAS = ["=2+2", "+A1", "-2+3", "@SUM(A1)", "\t=1", "-"]
CONTENT = {"rates": list(range(500))}


def cells_of(path):
    with open(path, newline="") as file:
        return [cell for row in csv.reader(file) for cell in row]


def test_formulas_are_marked_and_all_reads_back(tmp_path):
    texts = [*FORMULAS, "'=2+2", "''=1", "'tis", "a=b", "-1.5", None]
    table = pd.DataFrame({"=name": texts, "'@x": -np.arange(1.0, 13), "-1": "007"})
    before = table.copy()
    write_table(table, tmp_path / "table.csv")
    cells = cells_of(tmp_path / "table.csv")
    assert not {*FORMULAS, "=name"} & set(cells)
    assert {"'=2+2", "'=name", "-1.0", "-1.5", "'tis"} <= set(cells)
    pd.testing.assert_frame_equal(read_table(tmp_path / "table.csv", dtype={"-1": str}), before)
    pd.testing.assert_frame_equal(table, before)


def test_numbers_among_text_and_kinds_by_name_are_kept(tmp_path):
    table = pd.DataFrame({"mixed": ["=1", -2e-9], "=id": ["01", "02"]})
    write_table(table.assign(kind=pd.Categorical(["=1", "b"])), tmp_path / "table.csv")
    assert cells_of(tmp_path / "table.csv")[3:] == ["'=1", "01", "'=1", "-2e-09", "02", "b"]
    assert read_table(tmp_path / "table.csv", dtype={"=id": str})["=id"].tolist() == ["01", "02"]


def test_events_keep_their_names_when_stored_and_when_given_as_input(tmp_path):
    frame = pd.DataFrame(np.random.default_rng(1).gamma(2, 9, (30, 2)), columns=["=2+2", "size"])
    analysis = resolve_analysis("floods", {"model": {"variables": ["=2+2", "size"]}})
    find_events(EventTable(frame, 10, "frame"), analysis).save(tmp_path)
    assert "=2+2" not in cells_of(tmp_path / "events.csv")
    np.testing.assert_allclose(EventsResult.load(tmp_path).values(list(frame)), frame)
    np.testing.assert_allclose(
        EventTable.read(tmp_path / "events.csv", {}).frame[list(frame)], frame
    )


def test_compressed_json_is_plain_gzip_both_ways(tmp_path):
    write_json(CONTENT, path := tmp_path / "refits.json.gz")
    assert json.loads(gzip.decompress(path.read_bytes())) == CONTENT
    path.write_bytes(gzip.compress(json.dumps(CONTENT).encode()))
    assert read_json(path) == CONTENT


@pytest.mark.parametrize("damage", [lambda b: b[:100], lambda b: b[:10] + b"\xff" * 50])
def test_a_damaged_compressed_file_is_a_bad_value(tmp_path, damage):
    write_json(CONTENT, path := tmp_path / "refits.json.gz")
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(ValueError, match="cut short or damaged"):
        read_json(path)


@pytest.mark.parametrize("rows", [0, 7, 8, 20])
@pytest.mark.parametrize("name", ["table.csv", "table.csv.gz"])
def test_a_table_written_in_parts_is_whole(tmp_path, monkeypatch, rows, name):
    monkeypatch.setattr("hydrovine.core.files._ROWS_AT_ONCE", 7)
    table = pd.DataFrame({"event": range(rows), "depth": np.arange(rows) / 3})
    write_table(table, path := tmp_path / name, digits=4)
    written = gzip.decompress(path.read_bytes()) if name.endswith("gz") else path.read_bytes()
    assert written.decode() == table.to_csv(index=False, float_format="%.4g", lineterminator="\n")


def test_a_long_tables_times_all_have_one_form(tmp_path, monkeypatch):
    monkeypatch.setattr("hydrovine.core.files._ROWS_AT_ONCE", 2)
    times = pd.date_range("2001-01-01", periods=3, freq="12h")
    write_table(pd.DataFrame({"start": times}), tmp_path / "events.csv")
    assert read_table(tmp_path / "events.csv").start[2] == "2001-01-02 00:00:00"
