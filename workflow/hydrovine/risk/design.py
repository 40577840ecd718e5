"""Design events: the most likely event on a critical layer, and an ensemble along it."""

from dataclasses import dataclass

import numpy as np

from hydrovine.copulas.effort import EXACT, PLACING
from hydrovine.copulas.numerics import expit, logit
from hydrovine.core.types import Array
from hydrovine.models.joint import JointModel
from hydrovine.models.possible import is_possible
from hydrovine.risk.layer_search import Candidates, LayerSearch
from hydrovine.risk.levels import AndLevel, Level, solve_shifts

_ROUNDS = 3  # of adapting the distribution that candidates are drawn from
_EXACT_PER_ROUND = 160  # exact levels that guide the interpolation, over all layers
_BEST_KEPT = 6  # points of a population that go on to the next iteration
_LOWERED_COPIES = 8  # of each mode, for the refits to choose among
_OVERSHOOT = 1.3  # so that about a quarter of the lowered values land on the floor itself
_NEIGHBOURHOODS = (1.0, 0.6, 0.35, 0.2, 0.12)  # in standard deviations of the layer's events


@dataclass(frozen=True)
class Layer:
    """Events on one critical layer, in the data's units.

    Attributes
    ----------
    ensemble
        Equally weighted draws from the model's events on the layer.
    neighbours
        On the logit scale: the most likely event, then its rivals, near it and all along the layer.
        Only bands need them.
    floors
        The least logit of each variable that a most likely event may have.
    """

    most_likely: Array
    ensemble: Array
    neighbours: Array
    floors: Array


def has_design_events(model: JointModel) -> bool:
    """Counts alone cannot meet a layer exactly, and simulated probabilities are too coarse."""
    return not model.draws and not all(m.variable.count for m in model.margins)


def _explore(search: LayerSearch, members: int) -> tuple[Candidates, Array, Array]:
    """Adapt a distribution to each layer's events, and draw from it.

    Returns
    -------
    The candidates, their weights, and the root of each layer's covariance.
    """
    centres, rng = search.start(), search.rng
    roots = np.tile(1.5 * np.eye(len(search.embed)), (len(centres), 1, 1))
    exact = max(_EXACT_PER_ROUND // len(centres), 4)
    for _ in range(_ROUNDS):
        z, log_drawn = search.draw(centres, roots, search.per_round)
        search.add_exact(z[:, :exact] + rng.normal(0, 0.5, z[:, :exact, :1].shape))
        found = search.slide(z)
        search.add_exact(found.z[:, -exact // 2 :])
        centres, roots = search.refit(found, search.weights(found, log_drawn))
    z, log_drawn = search.draw(centres, roots, max(2 * search.per_round, 4 * members))
    found = search.slide(z)
    return found, search.weights(found, log_drawn), roots


def _search_modes(search: LayerSearch, best: Array) -> Array:
    """The tops of each layer's modes, by layer.

    An AND layer can have a mode for each variable, where that one alone is extreme. So beside the
    best candidates, the most extreme events in each variable start a population of their own. Each
    iteration draws new points around a population's best, along the differences between its
    members, which follow the ridges of the density. It also tries the nearest layers' best points.
    """
    rng, (layers, _, dimension) = search.rng, best.shape
    population = best[:, None]
    if isinstance(search.quick.level, AndLevel):
        plain = logit(search.model.unit_sample(4096, rng))
        extremes = plain[np.argsort(-plain, axis=0)[:_BEST_KEPT].T]
        population = np.concatenate([population, np.tile(extremes, (layers, 1, 1, 1))], axis=1)
    population = population.reshape(-1, _BEST_KEPT, dimension)
    new_points = 6 * (dimension - 1)
    gaps = np.abs(np.subtract.outer(search.targets, search.targets))
    nearest = np.argsort(gaps, axis=1, kind="stable")[:, 1:5]
    for iteration, noise in enumerate(np.geomspace(0.8, 0.03, 3 * dimension)):
        spread = (
            rng.standard_normal((len(population), new_points, _BEST_KEPT))
            @ (population - population[:, :1])
            / 2
        )
        drawn = population[:, :1] + spread + noise * rng.standard_normal(spread.shape)
        best_points = population[:, 0].reshape(layers, -1, dimension)
        borrowed = (
            best_points[nearest]
            .swapaxes(1, 2)
            .reshape(len(population), nearest.shape[1], dimension)
        )
        pool = np.concatenate([population, drawn, borrowed], axis=1)
        population = search.slide(pool, floored=True).best(_BEST_KEPT)
        if iteration % 3 == 0:
            search.add_exact(population[:, :1])
    return population[:, :2].reshape(layers, -1, dimension)


def _lowered(search: LayerSearch, layer: int, tops: Array) -> Array:
    """Logits of events like the tops, but with their small variables nearer the floor.

    A whole count seldom meets a layer by itself, so the small variables must make up the rest.
    How far that lifts them is chance, and differs for each refit. So here counts vary freely.
    """
    model, rng = search.model, search.rng
    values = np.repeat(tops, _LOWERED_COPIES, axis=0)
    corners, middles = logit(model.to_unit(values)), _middles(model, values)
    small = search.sliding & (corners < 0)
    room = np.where(small, np.maximum(corners - search.floors[layer], 0), 0)
    fall, large = room * np.minimum(_OVERSHOOT * rng.random(room.shape), 1), corners >= 0
    wanted = small.any(axis=1) & large.any(axis=1)
    if not wanted.any():
        return tops[:0]
    corners, middles, large = (corners - fall)[wanted], (middles - fall)[wanted], large[wanted]
    shifts, _ = solve_shifts(
        lambda rows, shift: search.quick(expit(corners[rows] + shift[:, None] * large[rows])),
        np.full(len(corners), search.targets[layer]),
        0.02,
    )
    z = middles + np.nan_to_num(shifts)[:, None] * large
    return z[np.isfinite(shifts) & is_possible(model, search.events(z))]


def _neighbours(
    search: LayerSearch,
    modes: Candidates,
    tops: Array,
    found: Candidates,
    weights: Array,
    roots: Array,
) -> list[Array]:
    """By layer, the logits of the most likely event's rivals."""
    centres, size = modes.best(1)[:, 0], 8 * len(search.embed)
    clouds = [search.draw(centres, roots * scale, size)[0] for scale in _NEIGHBOURHOODS]
    spread = search.resample(found, weights, 2 * size)
    around = search.slide(np.concatenate([*clouds, tops, spread], axis=1), floored=True)
    each = []
    for i, densities in enumerate(modes.log_density):
        mode = modes.values[i, densities.argmax()]
        near = np.vstack([mode, around.values[i, np.isfinite(around.log_density[i])]])
        each.append(_middles(search.model, near))
        if isinstance(search.quick.level, AndLevel):
            lowered = _lowered(search, i, modes.values[i, np.isfinite(densities)])
            each[-1] = np.vstack([each[-1], lowered])
    return each


def find_layers(
    model: JointModel,
    level: Level,
    targets: Array,
    members: int,
    rng: np.random.Generator,
    for_bands: bool,
) -> list[Layer | None]:
    """The events at each target level, or None where no possible event has that level."""
    search = LayerSearch(model, level, targets, rng)
    found, weights, roots = _explore(search, members)
    ensemble = search.slide(search.resample(found, weights, members), PLACING)
    tops = _search_modes(search, found.best(_BEST_KEPT))
    modes = search.slide(np.concatenate([tops, ensemble.best(2)], axis=1), EXACT, floored=True)
    neighbours = [np.empty((0, model.dimension))] * len(targets)
    if for_bands:
        neighbours = _neighbours(search, modes, tops, found, weights, roots)

    layers: list[Layer | None] = []
    for i, densities in enumerate(modes.log_density):
        mode = modes.values[i, densities.argmax()]
        members_found = ensemble.values[i, np.isfinite(ensemble.log_density[i])]
        layer = Layer(mode, members_found, neighbours[i], search.floors[i])
        layers.append(layer if np.isfinite(densities.max()) else None)
    return layers


def _middles(model: JointModel, values: Array) -> Array:
    """The logits of events, from the middle of a count's interval."""
    pairs = zip(model.margins, values.T, strict=True)
    return logit(np.column_stack([(m.cdf(x) + m.cdf_below(x)) / 2 for m, x in pairs]))
