"""The time and memory that a job took, in the columns of Snakemake's benchmark files.

Snakemake's own would only sample a job, and would not see one that the fork server runs.
"""

import re
import time
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

_MEGABYTE = 2**20
_started = time.perf_counter()


def restart() -> None:
    """For a forked process, whose other counts start from 0 by themselves."""
    global _started
    _started = time.perf_counter()


def _megabytes() -> dict[str, float]:
    """Linux's counts for this process, by their names there. Other systems give none."""
    found = {}
    for name in ("status", "smaps_rollup", "io"):
        with suppress(OSError):
            text = Path("/proc/self", name).read_text(errors="replace")
            for key, value, unit in re.findall(r"^(\w+):\s+(\d+)( kB)?$", text, re.MULTILINE):
                found[key] = int(value) * (1024 if unit else 1) / _MEGABYTE
    if "Private_Dirty" in found:
        found["Private"] = found["Private_Clean"] + found["Private_Dirty"]
    return found


def write_timings(path: Path) -> None:
    elapsed, processor, counts = time.perf_counter() - _started, time.process_time(), _megabytes()
    names = {
        "max_rss": "VmHWM",
        "max_vms": "VmPeak",
        "max_uss": "Private",
        "max_pss": "Pss",
        "io_in": "read_bytes",
        "io_out": "write_bytes",
    }
    row = {
        "s": f"{elapsed:.2f}",
        "h:m:s": str(timedelta(seconds=int(elapsed))),
        **{name: f"{counts[key]:.2f}" if key in counts else "NA" for name, key in names.items()},
        "mean_load": f"{100 * processor / elapsed:.2f}",
        "cpu_time": f"{processor:.2f}",
    }
    path.write_text("".join("\t".join(line) + "\n" for line in (row, row.values())))
