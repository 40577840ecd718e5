"""Recompute whatever follows from the numbers that a study prints."""

from collections.abc import Iterator, Mapping
from fnmatch import fnmatchcase

import pandas as pd

from hydrovine.core.files import read_yaml
from hydrovine.core.paths import RESOURCES
from hydrovine.core.seeds import stream
from hydrovine.events.analysis import Analysis
from hydrovine.published.checks import drought_records, droughts, margins, pairs, vines
from hydrovine.published.checks.check import Check
from hydrovine.published.printed import papers
from hydrovine.records.record import Record

_UNEXPLAINED = "none is known; a sound number misses its tolerance up to one time in twenty."


def _checks(
    study: str, settings: Analysis, samples: int, seed: int, records: Mapping[str, Record | None]
) -> Iterator[Check]:
    paper, labels = papers()[study], (seed, "published", study)
    yield from margins.margin_checks(paper, stream(*labels, "margins"))
    for order in paper.get("models", ()):
        yield from vines.implied_checks(paper, order, stream(*labels, order))
        yield from vines.arithmetic_checks(paper, order)
    if "models" in paper:
        yield from vines.order_checks(paper, settings, samples, stream(*labels, "contest"))
    if "pairs" in paper:
        yield from pairs.pair_checks(paper, stream(*labels, "pairs"))
    if "nesting" in paper:
        yield from drought_records.record_checks(paper, records, settings, samples, seed)
    if "nesting" in paper and not records.get(droughts.EXAMPLE):
        yield from droughts.drought_checks(paper, settings, samples, stream(*labels, "records"))


def _note(check: Check, causes: dict[str, str]) -> str:
    if check.agrees or check.note.startswith(drought_records.NOT_COMPARED):
        return check.note
    known = (cause for pattern, cause in causes.items() if fnmatchcase(check.quantity, pattern))
    return f"{check.note} Likely cause: {next(known, _UNEXPLAINED)}".strip()


def compare_study(
    study: str,
    settings: Analysis,
    samples: int,
    seed: int,
    records: Mapping[str, Record | None] | None = None,
) -> pd.DataFrame:
    """One study's rows of ``results/published/comparison.csv``.

    Parameters
    ----------
    study, settings
        The name of the study's preset, and that preset resolved.
    samples
        How often the study's choice of model is repeated.
    records
        Real records of the study's stations, by the paper's names. None is one that failed.
    """
    causes = read_yaml(RESOURCES / "disagreements.yaml")[study]
    return pd.DataFrame(
        {
            "study": study,
            "quantity": check.quantity,
            "published": float(check.published),
            "computed": check.computed,
            "tolerance": check.tolerance,
            "agrees": check.agrees,
            "note": _note(check, causes),
        }
        for check in _checks(study, settings, samples, seed, records or {})
    )
