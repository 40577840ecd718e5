from itertools import product

import mpmath as mp
import numpy as np
import pandas as pd
import pytest
from scipy import stats

from copulas.test_families import CDFS
from hydrovine.copulas.counting import share_below
from hydrovine.copulas.nest_derivatives import NestDerivatives
from hydrovine.copulas.nested import NESTABLE, Nest
from hydrovine.copulas.observations import Column, rank_column
from hydrovine.copulas.storage import copula_from_dict

THETAS = {
    "clayton": (6, 2, 0.5),
    "gumbel": (5, 2, 1.3),
    "frank": (15, 5, 1),
    "joe": (6, 2.5, 1.4),
    "amh": (0.95, 0.6, 0.2),
}
NESTS = [
    nest
    for family, thetas in THETAS.items()
    for nest in (
        Nest(family, (2, 0, 3, 1), thetas),
        Nest(family, (1, 2, 0), thetas[:2]),
        Nest(family, (0, 1, 2, 3), thetas[1:2]),
    )
]
each_nest = pytest.mark.parametrize(
    "nest", NESTS, ids=lambda nest: f"{nest.family.name}-{nest.kind}{nest.dimension}"
)


def mean_density(nest, lower, upper):
    """The box's probability over its volume, in high precision."""
    total = 0
    for sides in product((0, 1), repeat=nest.dimension):
        corner = [(lower, upper)[side][v] for v, side in enumerate(sides)]
        value = corner[nest.order[0]]
        for link in nest.links:
            theta = mp.mpf(link.pair.parameters[0])
            value = CDFS[nest.family.name](value, corner[link.second], theta)
        total += (-1) ** (nest.dimension - sum(sides)) * value
    return total / mp.fprod(b - a for a, b in zip(lower, upper, strict=True))


@each_nest
def test_likelihood_matches_high_precision_differences(nest):
    u = np.random.default_rng(1).uniform(0.02, 0.9, (3, nest.dimension))
    u = np.vstack([u, u[0] * 1e-5, 0.9 - u[1] * 1e-3])
    for discrete in [(), (0,), (1, 2), range(nest.dimension)]:
        columns = [Column(c + 0.1, c) if v in discrete else Column(c) for v, c in enumerate(u.T)]
        rows = len(u) if not discrete else 3
        for row, ours in zip(u[:rows], nest.loglik_terms(columns), strict=False):
            lower = [mp.mpf(x) for x in row]
            upper = [x + mp.mpf(0.1 if v in discrete else 1e-40) for v, x in enumerate(lower)]
            assert ours == pytest.approx(float(mp.log(mean_density(nest, lower, upper))), abs=1e-5)


@each_nest
def test_samples_follow_the_copula(nest):
    rng = np.random.default_rng(2)
    w = rng.random((20_000, nest.dimension))
    sample = nest.inverse_rosenblatt(w)
    np.testing.assert_allclose(nest.rosenblatt(sample), w, atol=1e-7)
    assert min(stats.kstest(column, "uniform").pvalue for column in sample.T) > 1e-4
    u = rng.random((50, nest.dimension))
    np.testing.assert_allclose(nest.cdf(u), share_below(sample, u), atol=0.015)
    np.testing.assert_allclose(nest.all_exceed(u), share_below(-sample, -u), atol=0.015)
    for link in nest.links:
        tau = stats.kendalltau(sample[:, link.first[0]], sample[:, link.second]).statistic
        assert tau == pytest.approx(link.pair.tau, abs=0.02)
    np.testing.assert_array_equal(copula_from_dict(nest.to_dict()).cdf(u), nest.cdf(u))


def test_nesting_condition_is_enforced():
    with pytest.raises(ValueError, match="inner one must be at least the outer"):
        Nest("gumbel", (0, 1, 2), (1.5, 3))
    sample = Nest("gumbel", (1, 2, 0), (4, 1.5)).sample(500, np.random.default_rng(3))
    wrong_order = Nest("gumbel", (0, 1, 2), (2, 1.5)).refit([Column(c) for c in sample.T])
    assert wrong_order.thetas[0] == pytest.approx(wrong_order.thetas[1])


def test_symmetric_joe_matches_the_r_copula_package(shared):
    table = pd.read_csv(shared / "reference/copula_nested_R_copula_vignette.csv")
    joe = Nest("joe", (0, 1, 2), [2.856238])
    ours = [
        *joe.cdf(np.array([[0.5] * 3, [0.99] * 3])),
        *joe.all_exceed(np.full((1, 3), 0.8)),
        joe.links[0].pair.tails[1],
    ]
    # The row for tau is the target from which theta was solved, not a value computed from theta.
    theirs = table.value[(table.family == "joe") & (table.quantity != "kendall_tau")]
    assert ours == pytest.approx(list(theirs), abs=2e-7)


@pytest.mark.parametrize("family", NESTABLE)
@pytest.mark.parametrize("discrete", [(), (1, 3)])
def test_several_nests_at_once_have_the_densities_of_each_alone(family, discrete):
    low, high = NESTABLE[family].nesting_bounds
    thetas = low + (high - low) * np.array([[0.9, 0.5, 0.2], [0.3, 0.3, 0.01], [0.02, 0, 0]])
    u = np.random.default_rng(1).random((4, 200))
    columns = [
        rank_column(row.round(1) if i in discrete else row, i in discrete)
        for i, row in enumerate(u)
    ]
    together = NestDerivatives(NESTABLE[family], list(thetas.T[..., None])).log_density(columns)
    for row, own in zip(together, thetas, strict=True):
        # A rectangle's mass is a difference, which is kept down to 1e-11 of its terms.
        alone = Nest(family, range(4), own).loglik_terms(columns)
        assert row == pytest.approx(alone, abs=1e-3 if discrete else 1e-9)
