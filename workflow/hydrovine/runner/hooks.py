"""What happens when a run starts and when it ends."""

import os
import sys
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

from hydrovine.runner import fork_server
from hydrovine.runner.console import closing_words
from hydrovine.runner.study import Study

# By default glibc returns each large array's memory at once, and the next one must fault it in.
_KEPT_MEMORY = {"MALLOC_MMAP_THRESHOLD_": str(2**25), "MALLOC_TRIM_THRESHOLD_": str(2**26)}
_until_the_end = ExitStack()


def lift_default_rate_limit(workflow: Any) -> None:
    """Under any rate limit, Snakemake 9.27 starts one more polling loop for each job that ends,
    which soon takes a core. A limit that the user has set is kept."""
    # No setting turns the limit off. If these names change, the run only keeps the default limit.
    with suppress(AttributeError):
        limit, scheduler = workflow.scheduling_settings.max_jobs_per_timespan, workflow.scheduler
        if (limit.max_jobs, limit.timespan) == (100, 1) and scheduler.job_rate_limiter:
            scheduler.job_rate_limiter = None


def serve_local_jobs(workflow: Any) -> None:
    """Start the fork server, if the jobs run here and in this Python. Only Linux forks safely."""
    # Without it every job loads the libraries itself, which is slower and gives the same results.
    with suppress(AttributeError, OSError):
        in_this_python = not workflow.deployment_settings.deployment_method
        if sys.platform == "linux" and workflow.local_exec and in_this_python:
            _until_the_end.enter_context(fork_server.running())


def start(workflow: Any) -> None:
    os.environ.update(_KEPT_MEMORY | os.environ)
    lift_default_rate_limit(workflow)
    serve_local_jobs(workflow)


def finish(study: Study) -> None:
    """Name the failed stations and the page to open last, where they are seen."""
    _until_the_end.close()
    print(closing_words(study), end="", file=sys.stderr)
    # Under `--rerun-triggers mtime`, only its absence has a failed download tried again.
    for path in Path("results/downloads").glob("*.data"):
        if not path.stat().st_size:
            path.unlink()
