import numpy as np
import pandas as pd
import pytest
from scipy import interpolate, optimize, special, stats

from hydrovine.copulas.mixture.normal import normal_cdf
from hydrovine.copulas.sobol import sobol_points
from hydrovine.core.cells import Cells
from hydrovine.core.cubic import Cubic, EvenCubic
from hydrovine.core.newton import by_differences, minimise
from hydrovine.core.ranks import kendall_test, mid_ranks, untied_kendall_tau
from hydrovine.core.roots import solve_rising
from hydrovine.risk.spline import ScatteredSpline
from hydrovine.selection.dependence import correlations


@pytest.mark.parametrize("batch", [True, False])
@pytest.mark.parametrize("high, best", [(2.0, (1, 1)), (0.5, (0.5, 0.25))])
def test_newton_finds_rosenbrocks_minimum_in_a_box(batch, high, best):
    def cost(points):
        return optimize.rosen(points.T)

    box = np.array([-2.0, -2.0]), np.array([high, 2.0])
    start = np.array([-1.2, 1.0])
    found, converged = minimise(cost, by_differences(cost, 1e-4), start, box, 1e-9, batch)
    assert converged and found == pytest.approx(best, abs=1e-3)


@pytest.mark.parametrize("with_slopes", [True, False])
def test_roots_are_found_and_unreachable_ones_are_named(with_slopes):
    targets = np.array([-1.3, 0.0, 0.4, 1.2, 2.0])

    def miss_at(rows, x):
        return np.arctan(x) - targets[rows], 1 / (1 + x**2) if with_slopes else None

    reach = 50 if with_slopes else np.inf
    roots, _, unsolved = solve_rising(miss_at, np.full(5, 3.0), 1e-10, 20, reach)
    assert roots[:4] == pytest.approx(np.tan(targets[:4]), abs=1e-8)
    assert unsolved.tolist() == [4]


@pytest.mark.parametrize("side", [1, -1])
def test_a_root_that_is_out_of_reach_is_given_up_early_and_no_other_is(side):
    # The second root is several longest steps away, and the third is just short of the end.
    centres, targets = side * np.array([0, 14, 0, 0.0]), side * np.array([0.5, 0.5, 0.99, 3])
    tried = np.zeros(4)

    def miss_at(rows, x):
        tried[rows] += 1
        ahead = side * (x - centres[rows])
        return side * np.where(ahead < 0, ahead, np.tanh(ahead)) - targets[rows], None

    roots, _, unsolved = solve_rising(miss_at, np.zeros(4), 1e-9, 30, levels_off=side)
    assert roots[:3] == pytest.approx(centres[:3] + np.arctanh(targets[:3]))
    assert unsolved.tolist() == [3]
    assert tried[3] <= 4


@pytest.mark.parametrize("count", [2, 50, 400, 3000])
def test_tau_without_ties_is_that_of_scipy(count):
    x, noise = np.random.default_rng(1).normal(size=(2, count))
    assert untied_kendall_tau(x, x + noise) == pytest.approx(stats.kendalltau(x, x + noise)[0])


def test_even_cubic_matches_scipy():
    rng = np.random.default_rng(1)
    values, slopes, x = rng.normal(size=21), rng.normal(size=21), rng.uniform(0, 5, 200)
    theirs = interpolate.CubicHermiteSpline(np.arange(21) / 4, values, slopes)
    np.testing.assert_allclose(EvenCubic(0.25, values, slopes)(x), theirs(x), atol=1e-12)


@pytest.mark.parametrize("count", [50, 20_000])
def test_cells_and_interpolation_are_those_of_numpy_and_scipy(count):
    rng = np.random.default_rng(2)
    nodes = np.unique(rng.normal(size=300) ** 5)  # crowded near 0, so many share a bin of the guide
    values, slopes = rng.normal(size=(2, len(nodes)))
    x = np.r_[rng.normal(size=count) ** 5, nodes, -np.inf, np.inf, -1e9, 1e9, np.nan]
    cells = (np.searchsorted(nodes, x, "right") - 1).clip(0, len(nodes) - 2)
    assert np.array_equal(Cells(nodes).of(x)[:-1], cells[:-1])
    linear = np.interp(x, nodes, values)
    np.testing.assert_allclose(Cells(nodes).interpolate(x, values), linear, atol=1e-12)
    theirs = interpolate.CubicHermiteSpline(nodes, values, slopes, extrapolate=False)
    np.testing.assert_allclose(Cubic(nodes, values, slopes)(x), theirs(x), atol=1e-10)


@pytest.mark.parametrize("dimension", [1, 2, 3, 4, 5])
def test_sobol_points_are_those_of_scipy(dimension):
    theirs = stats.qmc.Sobol(dimension, scramble=False).random(2**14)
    assert np.array_equal(sobol_points(2**14, dimension), theirs + 2.0**-15)
    ours, others = np.random.default_rng(3), np.random.default_rng(3)
    for count in (1, 32, 4096):
        theirs = stats.qmc.Sobol(dimension, rng=others).random(count)
        assert np.array_equal(sobol_points(count, dimension, ours), theirs + 2.0**-31)


@pytest.mark.parametrize("count", [12, 34, 350, 3000])
@pytest.mark.parametrize("digits", [0, 9])
def test_correlations_and_their_p_values_are_those_of_scipy(count, digits):
    covariance = [[1, 0.15], [0.15, 1]]
    x, y = np.random.default_rng(4).multivariate_normal([0, 0], covariance, count).round(digits).T
    assert np.array_equal(mid_ranks(x), stats.rankdata(x))
    asymptotic = stats.kendalltau(x, y, method="asymptotic")
    assert kendall_test(x, y) == pytest.approx(tuple(asymptotic), rel=1e-9, abs=0)
    row = correlations(pd.DataFrame({"a": x, "b": y})).iloc[0]
    tests = {"kendall": stats.kendalltau, "spearman": stats.spearmanr, "pearson": stats.pearsonr}
    for name, test in tests.items():
        assert (row[name], row[f"{name}_p"]) == pytest.approx(tuple(test(x, y)), rel=1e-9, abs=0)


def test_a_constant_has_no_correlation():
    row = correlations(pd.DataFrame({"a": np.full(50, 0.1), "b": np.arange(50)})).iloc[0]
    assert row.drop(["x", "y"]).isna().all()


@pytest.mark.parametrize("cuts", [[], [100, 101, 300]])
def test_the_scattered_spline_is_that_of_scipy_however_its_points_come(cuts):
    rng = np.random.default_rng(1)
    points, wanted = rng.normal(8, 3, (400, 4)), rng.normal(8, 3, (200, 4))
    points[[1, 350]] = points[0]
    values = np.log(np.exp(points).sum(axis=1))
    theirs = interpolate.RBFInterpolator(points, values, kernel="cubic", smoothing=1e-5)(wanted)
    first, *later = zip(np.split(points, cuts), np.split(values, cuts), strict=True)
    spline = ScatteredSpline(*first)
    for more in later:
        spline.add(*more)
    assert spline(wanted) == pytest.approx(theirs, abs=1e-6)


def test_the_tabulated_normal_is_that_of_scipy_in_both_tails():
    x = np.random.default_rng(1).uniform(-11.4, 10, (5, 9000))
    x[0, :4] = -np.inf, -50, np.inf, np.nan
    np.testing.assert_allclose(normal_cdf(x), special.ndtr(x), rtol=1e-9)
    np.testing.assert_allclose(1 - normal_cdf(x), special.ndtr(-x), rtol=1e-9, atol=3e-16)
