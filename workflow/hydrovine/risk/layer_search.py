"""Candidate events on critical layers.

A candidate is drawn on the logit scale and slid onto its layer by shifting its continuous variables
together, so that counts stay whole.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from hydrovine.copulas.effort import Effort
from hydrovine.copulas.numerics import expit, inside, logit
from hydrovine.core.types import Array, Rows
from hydrovine.models.joint import JointModel
from hydrovine.models.possible import is_possible, snap_to_limits
from hydrovine.risk.levels import Level, QuickLevel, solve_shifts

_FREEDOM = 5
_FLOOR = 0.01
_LEAST_SLOPE = 0.1
_ROUGH, _FINE = 5e-3, 1e-3  # how near a level must come: interpolated, and exact


@dataclass(frozen=True)
class Candidates:
    """Arrays by layer and candidate. One that missed its layer has a density of minus infinity."""

    z: Array
    values: Array
    log_density: Array
    slope: Array

    def best(self, count: int) -> Array:
        order = np.argsort(-self.log_density, axis=1, kind="stable")[:, :count]
        return np.take_along_axis(self.z, order[..., None], axis=1)


def _floor(level: Level, targets: Array) -> Array:
    """The least F(x) of a most likely event, for each layer.

    Along an AND layer the density can rise without limit as a variable falls to its lower end, so
    that there is no mode. The floor gives way where the layer itself lies among the least events.
    """
    return np.minimum(_FLOOR, (1 - level.to_probability(targets)) / (2 * level.model.dimension))


class LayerSearch:
    """Draws and slides candidates for several layers of one level at once.

    Attributes
    ----------
    floors
        By layer and variable: the least logit that a most likely event may have.
    """

    def __init__(
        self, model: JointModel, level: Level, targets: Array, rng: np.random.Generator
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
        self.floors = np.where(self.sliding, logit(_floor(level, targets))[:, None], -np.inf)

    def events(self, z: Array) -> Array:
        return snap_to_limits(self.model, self.model.from_unit(inside(expit(z))))

    def add_exact(self, z: Array) -> None:
        if not self.quick.is_exact:
            self.quick.add_exact(self.model.to_unit(self.events(z.reshape(-1, z.shape[-1]))))

    def slide(self, z: Array, effort: Effort | None = None, floored: bool = False) -> Candidates:
        """Onto the layers of the level as it is integrated with `effort`, or else interpolated."""
        flat = z.reshape(-1, z.shape[-1])
        floors = np.repeat(self.floors, len(flat) // len(self.targets), axis=0)

        def moved(rows: Rows | slice, shifts: Array) -> Array:
            shifted = flat[rows] + np.outer(shifts, self.sliding)
            return np.maximum(shifted, floors[rows]) if floored else shifted

        def level_at(rows: Rows, shifts: Array, effort: Effort | None) -> Array:
            u = self.model.to_unit(self.events(moved(rows, shifts)))
            return self.quick.level(u, effort) if effort else self.quick(u)

        first = None
        if effort and not self.quick.is_exact:  # a good first slope spares an integration
            every = np.arange(len(flat))
            down, up = (level_at(every, np.full(len(flat), d), None) for d in (-0.05, 0.05))
            first = np.maximum((up - down) / 0.1, _LEAST_SLOPE)
        tolerance = _FINE if effort or self.quick.is_exact else _ROUGH
        targets = np.repeat(self.targets, len(flat) // len(self.targets))
        levels_off = self.quick.level.levels_off  # counts and floors put some layers out of reach
        shifts, slopes = solve_shifts(
            partial(level_at, effort=effort), targets, tolerance, 9, first, levels_off
        )
        flat = moved(slice(None), np.nan_to_num(shifts))
        values = self.events(flat)
        density = self.model.log_density(values)
        usable = np.isfinite(shifts) & is_possible(self.model, values) & np.isfinite(density)
        density = np.where(usable, density, -np.inf).reshape(z.shape[:2])
        return Candidates(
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

    def weights(self, found: Candidates, log_drawn: Array) -> Array:
        """Each candidate's share of the events that lie in a thin shell around its layer."""
        u = inside(expit(found.z))
        log_model = self.model.unit_log_density(u.reshape(-1, u.shape[-1])).reshape(u.shape[:2])
        log_model += np.log(u * (1 - u)).sum(axis=2) - np.log(found.slope)
        logs = np.where(np.isfinite(found.log_density), log_model - log_drawn, -1e300)
        weights = np.exp(logs - logs.max(axis=1, keepdims=True))
        return weights / weights.sum(axis=1, keepdims=True)

    def refit(self, found: Candidates, weights: Array) -> tuple[Array, Array]:
        # Flattened until about 20 candidates matter, so that a lucky one cannot take over.
        for _ in range(8):
            few = (weights**2).sum(axis=1, keepdims=True) > 1 / 20
            weights = np.where(few, weights**0.6, weights)
            weights /= weights.sum(axis=1, keepdims=True)
        centres = np.einsum("lc,lcd->ld", weights, found.z)
        offsets = (found.z - centres[:, None]) @ self.project
        covariance = np.einsum("lc,lci,lcj->lij", weights, offsets, offsets)
        return centres, np.linalg.cholesky(covariance + 1e-3 * np.eye(len(self.embed)))

    def resample(self, found: Candidates, weights: Array, count: int) -> Array:
        marks = (np.arange(count) + self.rng.random()) / count
        picks = [np.searchsorted(np.cumsum(row)[:-1], marks) for row in weights]
        return np.take_along_axis(found.z, np.array(picks, dtype=int)[..., None], axis=1)
