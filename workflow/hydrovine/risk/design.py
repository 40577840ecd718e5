"""Design events: the most likely event on a critical layer, and an ensemble along it.

Candidates are drawn on the logit scale and slid onto the layer by shifting their continuous
variables together, so counts stay whole. The distribution that they are drawn from is refitted
to the weighted candidates a few times, and a shrinking cloud then closes in on the mode.
"""

from dataclasses import dataclass

import numpy as np

from hydrovine.copulas.numerics import expit, inside, logit
from hydrovine.risk.levels import Level, QuickLevel, solve_shifts
from hydrovine.selection.fitted import FittedModel
from hydrovine.simulation.possible import is_possible, settle
from hydrovine.types import Array

_ROUNDS, _FREEDOM = 3, 5
_CLOUD_SCALES = (1.0, 0.6, 0.35, 0.2, 0.12, 0.07, 0.04)
_LESSONS = 160  # exact levels per round, over all layers
_ROUGH, _FINE = 5e-3, 1e-3


@dataclass(frozen=True)
class Layer:
    """Events on one critical layer, in the data's units.

    Attributes
    ----------
    ensemble
        Equally weighted draws from the model's events on the layer.
    neighbours
        Events around the most likely one, on the logit scale.
    """

    most_likely: Array
    ensemble: Array
    neighbours: Array


@dataclass(frozen=True)
class _Candidates:
    """Arrays by layer and candidate. One that missed its layer has a density of minus infinity."""

    z: Array
    values: Array
    log_density: Array
    slope: Array

    def best(self, count: int) -> Array:
        order = np.argsort(-self.log_density, axis=1, kind="stable")[:, :count]
        return np.take_along_axis(self.z, order[..., None], axis=1)


def has_design_events(model: FittedModel) -> bool:
    """Counts alone cannot meet a layer exactly, and simulated probabilities are too coarse."""
    return not model.copula.draws and not all(m.variable.count for m in model.margins)


class _Search:
    def __init__(
        self, model: FittedModel, level: Level, targets: Array, rng: np.random.Generator
    ) -> None:
        self.model, self.targets, self.rng = model, targets, rng
        self.quick = QuickLevel(level)
        self.sliding = np.array([not margin.variable.count for margin in model.margins])
        # A candidate is fixed by all its coordinates but one, measured against that one.
        anchor = int(np.argmax(self.sliding))
        self.embed = np.delete(np.eye(len(self.sliding)), anchor, axis=0)
        self.project = self.embed.T - np.outer(
            np.eye(len(self.sliding))[anchor], self.embed @ self.sliding
        )
        self.per_round = 64 * len(self.embed)

    def events(self, z: Array) -> Array:
        return settle(self.model, self.model.from_unit(inside(expit(z))))

    def learn(self, z: Array) -> None:
        if not self.quick.is_exact:
            self.quick.learn(self.model.to_unit(self.events(z.reshape(-1, z.shape[-1]))))

    def slide(self, z: Array, exact: bool = False) -> _Candidates:
        flat, level = z.reshape(-1, z.shape[-1]), self.quick.level if exact else self.quick

        def level_at(rows: Array, shifts: Array) -> Array:
            return level(
                self.model.to_unit(self.events(flat[rows] + np.outer(shifts, self.sliding)))
            )

        tolerance = _FINE if exact or self.quick.is_exact else _ROUGH
        shifts, slopes = solve_shifts(level_at, np.repeat(self.targets, z.shape[1]), tolerance, 9)
        flat = flat + np.outer(np.nan_to_num(shifts), self.sliding)
        values = self.events(flat)
        density = self.model.log_density(values)
        usable = np.isfinite(shifts) & is_possible(self.model, values) & np.isfinite(density)
        density = np.where(usable, density, -np.inf).reshape(z.shape[:2])
        return _Candidates(
            flat.reshape(z.shape), values.reshape(z.shape), density, slopes.reshape(z.shape[:2])
        )

    def start(self) -> Array:
        """Where the diagonal meets each layer."""
        ones = np.ones(len(self.sliding))
        shifts, _ = solve_shifts(
            lambda _, s: self.quick.level(expit(np.outer(s, ones))), self.targets, 0.05
        )
        return np.outer(np.nan_to_num(shifts), ones)

    def draw(self, centres: Array, roots: Array, count: int) -> tuple[Array, Array]:
        """Student t draws around each centre, and their log density up to a constant."""
        shape, free = (len(centres), count), len(self.embed)
        standard = self.rng.standard_normal((*shape, free))
        standard /= np.sqrt(self.rng.chisquare(_FREEDOM, (*shape, 1)) / _FREEDOM)
        log_density = -(_FREEDOM + free) / 2 * np.log1p((standard**2).sum(axis=2) / _FREEDOM)
        return centres[:, None] + standard @ roots.mT @ self.embed, log_density

    def weights(self, found: _Candidates, log_drawn: Array) -> Array:
        """Each candidate's share of the events that lie in a thin shell around its layer."""
        u = inside(expit(found.z))
        log_model = self.model.copula.logpdf(u.reshape(-1, u.shape[-1])).reshape(u.shape[:2])
        log_model += np.log(u * (1 - u)).sum(axis=2) - np.log(found.slope)
        logs = np.where(np.isfinite(found.log_density), log_model - log_drawn, -1e300)
        weights = np.exp(logs - logs.max(axis=1, keepdims=True))
        return weights / weights.sum(axis=1, keepdims=True)

    def refit(self, found: _Candidates, weights: Array) -> tuple[Array, Array]:
        # Flattened until about 20 candidates matter, so that a lucky one cannot take over.
        for _ in range(8):
            few = (weights**2).sum(axis=1, keepdims=True) > 1 / 20
            weights = np.where(few, weights**0.6, weights)
            weights /= weights.sum(axis=1, keepdims=True)
        centres = np.einsum("lc,lcd->ld", weights, found.z)
        offsets = (found.z - centres[:, None]) @ self.project
        covariance = np.einsum("lc,lci,lcj->lij", weights, offsets, offsets)
        return centres, np.linalg.cholesky(covariance + 1e-3 * np.eye(len(self.embed)))

    def resample(self, found: _Candidates, weights: Array, count: int) -> Array:
        marks = (np.arange(count) + self.rng.random()) / count
        picks = [np.searchsorted(np.cumsum(row)[:-1], marks) for row in weights]
        return np.take_along_axis(found.z, np.array(picks, dtype=int)[..., None], axis=1)


def find_layers(
    model: FittedModel, level: Level, targets: Array, members: int, rng: np.random.Generator
) -> list[Layer | None]:
    """The events at each target level, or None where no possible event has that level."""
    search = _Search(model, level, targets, rng)
    centres = search.start()
    roots = np.tile(1.5 * np.eye(len(search.embed)), (len(targets), 1, 1))
    lessons = max(_LESSONS // len(targets), 4)
    for _ in range(_ROUNDS):
        z, log_drawn = search.draw(centres, roots, search.per_round)
        search.learn(z[:, :lessons] + rng.normal(0, 0.5, z[:, :lessons, :1].shape))
        found = search.slide(z)
        search.learn(found.z[:, -lessons // 2 :])
        centres, roots = search.refit(found, search.weights(found, log_drawn))
    z, log_drawn = search.draw(centres, roots, max(2 * search.per_round, 4 * members))
    found = search.slide(z)
    ensemble = search.slide(search.resample(found, search.weights(found, log_drawn), members), True)

    best = found.best(4)
    for scale in _CLOUD_SCALES:
        cloud = search.draw(best[:, 0], roots * scale, search.per_round // 6)[0]
        best = search.slide(np.concatenate([best, cloud], axis=1)).best(4)
        search.learn(best[:, :2])
    modes = search.slide(np.concatenate([best, ensemble.best(2)], axis=1), exact=True)
    clouds = [
        search.draw(modes.best(1)[:, 0], roots * s, 8 * len(search.embed))[0]
        for s in _CLOUD_SCALES[:5]
    ]
    around = search.slide(np.concatenate(clouds, axis=1))

    layers: list[Layer | None] = []
    for i, densities in enumerate(modes.log_density):
        mode = modes.values[i, densities.argmax()]
        near = np.vstack([mode, around.values[i, np.isfinite(around.log_density[i])]])
        members_found = ensemble.values[i, np.isfinite(ensemble.log_density[i])]
        layer = Layer(mode, members_found, _middles(model, near))
        layers.append(layer if np.isfinite(densities.max()) else None)
    return layers


def _middles(model: FittedModel, values: Array) -> Array:
    """The logits of events, from the middle of a count's interval."""
    pairs = zip(model.margins, values.T, strict=True)
    return logit(np.column_stack([(m.cdf(x) + m.cdf_below(x)) / 2 for m, x in pairs]))
