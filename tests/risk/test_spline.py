import numpy as np
from scipy.interpolate import RBFInterpolator

from hydrovine.risk.spline import Spline


def test_spline_matches_scipy_even_with_repeated_points():
    rng = np.random.default_rng(1)
    points = rng.normal(5, 3, (400, 4))
    points = np.vstack([points, points[:50]])
    values, asked = np.log1p((points**2).sum(axis=1)), rng.normal(5, 4, (1000, 4))
    theirs = RBFInterpolator(points, values, kernel="cubic", smoothing=1e-5)
    np.testing.assert_allclose(Spline(points, values, 1e-5)(asked), theirs(asked), atol=1e-8)
