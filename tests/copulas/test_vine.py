from itertools import permutations

import numpy as np
import pytest
import pyvinecopulib as pv
from scipy import special, stats

from hydrovine.copulas.counting import share_below
from hydrovine.copulas.observations import Column
from hydrovine.copulas.storage import copula_from_dict
from hydrovine.copulas.structures import all_structures, classify, cvine, dvine
from hydrovine.copulas.vine import Vine
from truths import clayton_cdf, clayton_survival, clayton_vine, gaussian_vine, mixed_vine

SHAPES = [dvine((0, 1, 2)), cvine((2, 0, 1)), dvine((1, 3, 0, 2)), cvine((2, 0, 1, 3))]
IDS = ["dvine3", "cvine3", "dvine4", "cvine4"]


@pytest.mark.parametrize(
    ("dimension", "kinds"),
    [
        (2, {"bivariate": 1}),
        (3, {"dvine": 3}),
        (4, {"dvine": 12, "cvine": 12}),
        (5, {"dvine": 60, "cvine": 60, "rvine": 360}),
    ],
)
def test_every_regular_vine_is_listed_once(dimension, kinds):
    structures = list(all_structures(dimension))
    assert len({frozenset(structure) for structure in structures}) == len(structures)
    found = [classify(structure)[0] for structure in structures]
    assert {kind: found.count(kind) for kind in found} == kinds


def test_an_order_and_its_reverse_have_one_name():
    for order in permutations(range(4)):
        assert classify(dvine(order)) == ("dvine", min(order, order[::-1]))
        assert classify(cvine(order)) == ("cvine", order[:2] + tuple(sorted(order[2:])))


def rare_points(dimension):
    """Points from the body to 1e-7 in each tail, along the diagonal and off it."""
    rng = np.random.default_rng(3)
    levels = np.repeat(np.linspace(0, 14, 8), 5)[:, None]
    return special.expit(levels + rng.normal(0, 1.5, (len(levels), dimension)))


@pytest.mark.parametrize("structure", SHAPES, ids=IDS)
@pytest.mark.parametrize("theta", [0.5, 2, 6])
def test_clayton_vine_matches_its_closed_form(structure, theta):
    vine = clayton_vine(structure, theta)
    u = rare_points(vine.dimension)
    np.testing.assert_allclose(vine.cdf(1 - u), clayton_cdf(1 - u, theta), 1e-3, 1e-10)
    np.testing.assert_allclose(vine.any_exceeds(u), 1 - clayton_cdf(u, theta), 1e-3)
    np.testing.assert_allclose(vine.all_exceed(u), clayton_survival(u, theta), 1e-3, 1e-10)
    turned = Vine(structure, [pair.reflected() for pair in vine.pairs])
    np.testing.assert_allclose(turned.any_exceeds(u), 1 - clayton_survival(1 - u, theta), 1e-3)


@pytest.mark.parametrize("structure", SHAPES, ids=IDS)
@pytest.mark.parametrize("loadings", [(0.95, 0.9, 0.6, 0.3), (0.8, -0.4, 0.7, 0.5)])
def test_gaussian_vine_matches_the_multivariate_normal(structure, loadings):
    # With one common factor, the normal probability is a one-dimensional integral.
    load = np.array(loadings[: len(structure[-1].members)])
    vine = gaussian_vine(structure, np.outer(load, load) + np.diag(1 - load**2))
    u = np.vstack([rare_points(len(load)), np.where(np.eye(len(load)), 1 - 1e-5, 0.3)])
    factor = np.linspace(-12, 12, 4801)[:, None, None]
    scores = (special.ndtri(u) - load * factor) / np.sqrt(1 - load**2)
    weights = stats.norm.pdf(factor.ravel()) * 0.005
    exact_and = weights @ special.ndtr(-scores).prod(axis=2)
    exact_or = weights @ -np.expm1(special.log_ndtr(scores).sum(axis=2))
    np.testing.assert_allclose(vine.all_exceed(u), exact_and, 1e-3, 1e-10)
    np.testing.assert_allclose(vine.any_exceeds(u), exact_or, 1e-3)


def library_twin(vine):
    """The same vine, on variables in the order 0, 1, 2, 3, in pyvinecopulib."""
    assert vine.order == (0, 1, 2, 3)
    trees = [[link.pair for link in vine.links if link.tree == tree] for tree in (1, 2, 3)]
    structure = pv.DVineStructure([1, 2, 3, 4])
    if vine.kind == "cvine":
        structure = pv.CVineStructure([4, 3, 2, 1])
        trees = [[pair.transposed() for pair in reversed(tree)] for tree in trees]
    pairs = [
        [
            pv.Bicop(pv.BicopFamily[p.family.name], p.rotation, np.array(p.parameters)[:, None])
            for p in tree
        ]
        for tree in trees
    ]
    return pv.Vinecop.from_structure(structure=structure, pair_copulas=pairs)


@pytest.mark.parametrize("shape", [dvine, cvine])
def test_mixed_vine_matches_the_library_density_and_samples(shape):
    vine = mixed_vine(shape((0, 1, 2, 3)))
    twin = library_twin(vine)
    sample = twin.sample(100_000, seeds=[1])
    np.testing.assert_allclose(vine.logpdf(sample[:500]), np.log(twin.pdf(sample[:500])), atol=1e-6)
    u = np.random.default_rng(4).uniform(0.2, 0.99, (20, 4))
    for ours, counted in [
        (vine.cdf(u), (sample[:, None] <= u).all(axis=2).mean(axis=0)),
        (vine.any_exceeds(u), (sample[:, None] > u).any(axis=2).mean(axis=0)),
        (vine.all_exceed(u), (sample[:, None] > u).all(axis=2).mean(axis=0)),
    ]:
        assert np.all(np.abs(ours - counted) < 4 * np.sqrt(ours * (1 - ours) / 1e5) + 1e-5)


def test_discrete_likelihood_matches_the_library():
    vine = mixed_vine(dvine((0, 1, 2, 3)))
    u = vine.sample(300, np.random.default_rng(5))
    upper, lower = np.ceil(u * 6) / 6, np.floor(u * 6) / 6
    columns = [
        Column(u[:, 0]),
        *(Column(upper[:, j], lower[:, j]) for j in (1, 2)),
        Column(u[:, 3]),
    ]
    twin = library_twin(vine)
    twin.var_types = ["c", "d", "d", "c"]
    expected = twin.loglik(np.column_stack([*(c.upper for c in columns), lower[:, 1:3]]))
    assert vine.loglik_terms(columns).sum() == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("structure", [*SHAPES, *list(all_structures(5))[::97]])
def test_rosenblatt_round_trip_storage_and_refit(structure):
    vine = mixed_vine(structure)
    w = np.random.default_rng(6).random((4000, vine.dimension))
    u = vine.inverse_rosenblatt(w)
    np.testing.assert_allclose(vine.rosenblatt(u), w, atol=1e-6)
    assert min(stats.kstest(column, "uniform").pvalue for column in u.T) > 1e-4
    np.testing.assert_array_equal(copula_from_dict(vine.to_dict()).logpdf(u), vine.logpdf(u))
    refitted = vine.refit([Column(column) for column in u.T])
    assert [p.tau for p in refitted.pairs] == pytest.approx([p.tau for p in vine.pairs], abs=0.04)


def test_five_variables_are_counted_in_a_sample():
    vine = clayton_vine(dvine(range(5)), 2)
    u = np.random.default_rng(7).uniform(0.2, 1, (30, 5))
    np.testing.assert_allclose(vine.cdf(u), clayton_cdf(u, 2), atol=1e-3)
    np.testing.assert_allclose(vine.all_exceed(u), clayton_survival(u, 2), atol=1e-3)


def test_share_below_equals_direct_counting_with_ties():
    sample = np.random.default_rng(8).integers(0, 9, (5000, 3)).astype(float)
    direct = (sample[:, None] <= sample[:200]).all(axis=2).mean(axis=0)
    np.testing.assert_array_equal(share_below(sample, sample[:200]), direct)
