"""Every way of saving a record gives the clean file's record and events."""

import datetime as dt
import gzip
import io
import zipfile

import jdatetime
import numpy as np
import openpyxl
import pandas as pd
import pytest

from records.samples import RAIN, assert_is, text, with_comma

CLEAN = text()
HEADER, *ROWS = CLEAN.splitlines(keepends=True)
STAMP = "{t:%Y-%m-%d %H:%M}"
PERSIAN = str.maketrans("0123456789.", "۰۱۲۳۴۵۶۷۸۹٫")


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell != cell else cell for cell in row])
    book.save(stream)
    return stream.getvalue()


def solar(row):
    return "تاریخ,ساعت,بارش\n" + "".join(
        row.format(d=jdatetime.date.fromgregorian(date=t.date()), t=t, v=v) + "\n"
        for t, v in RAIN.items()
    )


def dated(spelling):
    return text(f'"{{t:{spelling}}}",{{v}}')


def five_minutes():
    parts = RAIN.repeat(12) / 12
    parts.index = pd.date_range(end=RAIN.index[-1], periods=len(parts), freq="5min")
    return text(rain=parts, value=repr)


CELLS = [["time", "rain"], *([t.to_pydatetime(), v] for t, v in RAIN.items())]
STARTS = RAIN.set_axis(RAIN.index - pd.Timedelta(hours=1))
FORMS = {
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", "   "),
    "spaces, two names": text(STAMP + " {v}", "date time rain (mm)"),
    "spaces, quoted": text(f'"{STAMP}" {{v}}', '"time" "rain"', blank="NA"),
    "spaces, decimal commas": text(STAMP + " {v}", "time rain", value=with_comma),
    "spaces, AM and PM": text("{t:%m/%d/%Y %I:%M %p} {v}", "date time rain"),
    "named for its gauge": text(header="time,gauge 2"),
    "date is the day": text("{t:%Y,%m,%d,%H},{v}", "year,month,date,hour,rain"),
    "padded": CLEAN.replace(",", " , "),
    "trailing delimiter": CLEAN.replace("\n", ",\n"),
    "decimal commas": text(STAMP + ";{v}", "Zeit;Niederschlag", value=with_comma),
    "quoted decimal commas": text(STAMP + ',"{v}"', value=with_comma),
    "exponents": text(value="{:.6E}".format),
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")},
    "cp1252": text(STAMP + ",3,{v}", "time,Température,Précipitation").encode("cp1252"),
    "cp1256": text(STAMP + ",3,{v}", "زمان,دما,بارش").encode("cp1256"),
    "cp1251": (
        text(STAMP + ",3,{v}", "t,ветер,осадки").encode("cp1251"),
        {"encoding": "cp1251", "column": "Осадки"},
    ),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "titles": "sep=,\nBen, hourly rain\nLatitude,32.5\nPrinted,2020-05-01\n\n" + CLEAN,
    "comments": "# gauge 7\n# " + HEADER + "".join(ROWS[:9]) + "# new funnel\n" + "".join(ROWS[9:]),
    "row of units": HEADER + "UTC,mm\n" + "".join(ROWS),
    "blank rows": CLEAN.replace("12:00,0\n", "12:00,0\n\n,\n"),
    "footer": CLEAN + "\nTotal,512.3\nSource: the water board\n",
    "no header": "".join(ROWS),
    "header again": HEADER + "".join(ROWS[:700]) + HEADER + "".join(ROWS[700:]),
    "extra columns": text(f"0312,{STAMP},4.5,{{v}},ok,", "station,time,wind,rain,rain_flag,notes"),
    "extra first columns": text(f"{{v}},{STAMP}", "value,time"),
    "row numbers": "," + HEADER + "".join(f"{i},{row}" for i, row in enumerate(ROWS)),
    "column by name": (text(STAMP + ",1,{v}", "time,a,b"), {"column": "B"}),
    "column by number": (text(STAMP + ",1,{v}", ""), {"column": "3"}),
    "upper case": text("{t:%d-%b-%Y %H:%M},{v}", blank="nan").upper(),
    "gz": gzip.compress(CLEAN.encode("utf-16")),
    "zip": zipped({"a/rain.csv": CLEAN, "__MACOSX/a/._rain.csv": "x"}),
    "zip member": (zipped({"a.csv": "x", "b.csv": CLEAN}), {"member": "b.csv"}),
    "xlsx": workbook(notes=[["From the water board"]], data=[["Ben"], [], *CELLS]),
    "xlsx in zip": zipped({"rain.xlsx": workbook(data=CELLS)}),
    "xlsx worksheet": (workbook(a=CELLS[:99], b=CELLS), {"worksheet": "b"}),
    "xlsx, 24:00": workbook(
        data=[["date", "time", "rain"]]
        + [[s.date(), dt.timedelta(hours=s.hour + 1), v] for s, v in STARTS.items()]
    ),
    "date and time": text("{t:%Y-%m-%d,%H:%M},{v}", "Date,Time,Rain"),
    "date and hour": text("{s:%Y%m%d},{h},{v}", "date,hour,rain"),
    "date and hour, no header": text("{s:%Y-%m-%d},{h},{v}", ""),
    "date and hhmm": text("{t:%Y-%m-%d,%H%M},{v}", "date,time,rain"),
    "parts": text("{t:%d,%m,%Y,%H,%M},{v}", "Day,Month,Year,Hour,Minute,Rain"),
    "parts, mm thrice": text("{t:%Y,%m,%d,%H,%M},{v}", "YYYY,MM,DD,hh,mm,mm"),
    "parts, no header": text("{t:%Y %m %d %H} {v}", ""),
    "parts by setting": (text("{t:%H,%d,%m,%Y},{v}", "a,b,c,e,f"), {"time_column": "e,c,b,a"}),
    "start and end": text("{s:%Y-%m-%d %H:%M}," + STAMP + ",{v}", "start,end,rain"),
    "24:00": text("{s:%Y-%m-%d} {h:02}:00,{v}"),
    "no time at midnight": CLEAN.replace(" 00:00", ""),
    "drifting seconds": text("{s:%Y-%m-%d %H}:59:59,{v}"),
    **{
        spelling: dated(spelling)
        for spelling in (
            *("%Y-%m-%dT%H:%M:%SZ", "%Y-%m-%d %H:%M:%S.000+03:30", "%Y/%m/%d %H:%M", "%Y%m%d%H"),
            *(
                "%Y%m%d%H%M",
                "%Y%m%dT%H%M",
                "%d/%m/%Y %H:%M",
                "%m/%d/%Y %I:%M:%S %p",
                "%d.%m.%Y %H.%M",
            ),
            *("%d %B %Y %H:%M", "%a, %b %d, %Y %I:%M %p", "%d-%b-%y %H:%M", "%Y-%m-%d %H"),
        )
    },
    "unpadded": text("{t.month}/{t.day}/{t.year} {t.hour}:00,{v}"),
    "two-digit years": (dated("%d/%m/%y %H:%M"), {"date_order": "dmy"}),
    "newest first": HEADER + "".join(ROWS[::-1]),
    "shuffled": HEADER + "".join(np.random.default_rng(1).permutation(ROWS)),
    "exact duplicates": CLEAN + "".join(ROWS[90:130]),
    "absent row": HEADER + "".join(ROWS[:100] + ROWS[101:]),
    **{code: text(blank=code) for code in ("NA", "#N/A", "-999", "-9999", "-9999.0", "-99.9")},
    "own code": (text(blank="999.90"), {"missing": "x; 999.9"}),
    "trace": CLEAN.replace("05:00,0\n", "05:00,T\n"),
    "Persian digits": CLEAN.translate(PERSIAN),
    "Solar Hijri": (
        solar("{d.year}/{d.month}/{d.day},{t:%H:%M},{v}").translate(PERSIAN),
        {"calendar": "solar_hijri"},
    ),
    "inches": (text(value=lambda v: f"{v / 25.4:.2f}"), {"unit": "in"}),
    "inches in header": text(header="time,Rain (inches)", value=lambda v: f"{v / 25.4:.2f}"),
    "in is a preposition": text(header="time,Rain in 1h"),
    "stamps start": (text(rain=STARTS), {"stamps": "start"}),
    "five minutes": five_minutes(),
}


@pytest.mark.parametrize("form", FORMS)
def test_form_reads_as_the_clean_file(read, form):
    content, options = FORMS[form] if isinstance(FORMS[form], tuple) else (FORMS[form], {})
    record = read(content, to="1h", **options)
    assert_is(record)


def test_clean_file_raises_no_warning(read):
    assert read(CLEAN).warnings == ()


def test_line_numbers_hold_across_blocks_and_quoted_line_breaks(read):
    times = pd.date_range("2001-01-01", periods=9000, freq="h")
    rows = [f"{t},{'x' if i == 8500 else 0}," for i, t in enumerate(times)]
    rows[8200] += '"two\nlines"'
    with pytest.raises(ValueError, match=r'line 8503: "x"'):
        read("time,rain,notes\n" + "\n".join(rows))
