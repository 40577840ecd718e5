"""The refitted models behind the bands, each of which may have other families than the winner.

Model choice is part of the uncertainty (Buckland et al. 1997).
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from hydrovine.copulas.copula import Copula
from hydrovine.margins.margin import Margin
from hydrovine.seeds import stream
from hydrovine.selection.candidates import Contest
from hydrovine.selection.fitted import FittedModel
from hydrovine.selection.reselection import reselect
from hydrovine.selection.sample import to_unit_sample
from hydrovine.types import Settings
from hydrovine.validation.bootstrap import Resample, bootstrap

Weighted = Sequence[tuple[Margin, float]]


def _form(margins: Sequence[Margin], copula: Copula | None) -> list[object]:
    """What a refit keeps."""
    links = [(k.first, k.second, k.given, k.pair.label) for k in copula.links] if copula else []
    return [copula and copula.kind, *links, *((m.family, m.method) for m in margins)]


class Refitter:
    """Gathers the refits. A test's resample serves wherever it has the families that are chosen.

    Parameters
    ----------
    settings, criterion
        The `copulas` settings, and what selected the models.
    candidates
        Each variable's candidate margins, the selected one first, with weights that sum to 1.

    Attributes
    ----------
    stored
        Per resample: `margins` by variable, `copulas` by scope, and `rates`.
    failures
        How many drawn records were replaced, as a rival margin could not be refitted.
    """

    def __init__(
        self,
        events: pd.DataFrame,
        settings: Settings,
        criterion: str,
        contests: Sequence[Contest],
        candidates: Mapping[str, Weighted],
        seed: int,
    ) -> None:
        self._events, self._settings, self._criterion = events, settings, criterion
        self._contests = {contest.names: contest for contest in contests}
        self._candidates, self._seed = candidates, seed
        self.stored: dict[str, Any] = {"margins": {}, "copulas": {}, "seeds": {}}
        self.failures = 0

    def _margins(self, margin: Margin, count: int) -> list[Margin]:
        name = margin.variable.name
        margins, weights = zip(*self._candidates[name], strict=True)
        picks = stream(self._seed, "rival margins", name).choice(len(margins), count, p=weights)
        return [margins[pick] for pick in picks]

    def _copulas(self, model: FittedModel, count: int) -> list[Copula]:
        if model.copula.draws:  # such a model has no design events, so no use for rivals
            return [model.copula] * count
        values = self._events[model.variables].to_numpy(dtype=float)
        columns = to_unit_sample(values, model.margins, self._settings).columns
        contest = self._contests[tuple(model.variables)]
        rng = stream(self._seed, "rival copulas", model.scope)
        return reselect(contest, columns, self._settings, self._criterion, count, rng)

    def _refit(
        self, tested: Sequence[Resample], copulas: Sequence[Copula | None], with_margins: bool
    ) -> list[Resample]:
        names = [margin.variable.name for margin in tested[0].margins]
        values, rng = (
            self._events[names].to_numpy(dtype=float),
            stream(self._seed, "refits", *names),
        )
        selected = [self._candidates[name][0][0] for name in names]
        chosen = [
            self._margins(m, len(tested)) if with_margins else [m] * len(tested) for m in selected
        ]
        refits = []
        for resample, copula, *margins in zip(tested, copulas, *chosen, strict=True):
            if _form(margins, copula) != _form(resample.margins, resample.copula):
                (resample,), failures = bootstrap(
                    margins, copula, values, self._settings, 1, rng, with_margins, test=False
                )
                self.failures += failures
            refits.append(resample)
        for i, name in enumerate(names if with_margins else []):
            self.stored["margins"][name] = [refit.margins[i].to_dict() for refit in refits]
        return refits

    def add_margin(self, tested: Sequence[Resample]) -> None:
        self._refit(tested, [None] * len(tested), with_margins=True)

    def add_model(self, model: FittedModel, tested: Sequence[Resample], with_margins: bool) -> None:
        refits = self._refit(tested, self._copulas(model, len(tested)), with_margins)
        self.stored["seeds"][model.scope] = model.seed
        self.stored["copulas"][model.scope] = [r.copula.to_dict() for r in refits if r.copula]

    def add_rates(self, model: FittedModel, count: int, fixed: bool) -> None:
        events = stream(self._seed, "rate").poisson(model.rate * model.years, count)
        rates = np.full(count, model.rate) if fixed else np.maximum(events, 1) / model.years
        self.stored |= {"rates": rates.tolist(), "fixed_rate": fixed}
