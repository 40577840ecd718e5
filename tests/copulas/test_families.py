import mpmath as mp
import numpy as np
import pandas as pd
import pytest
import pyvinecopulib as pv
from scipy import integrate, special, stats

from hydrovine.copulas.families import FAMILIES, student_t
from hydrovine.copulas.pair import Pair

mp.mp.dps = 400  # Galambos and Joe cancel hundreds of digits in the corners

CDFS = {
    "clayton": lambda u, v, t: (u**-t + v**-t - 1) ** (-1 / t),
    "gumbel": lambda u, v, t: mp.exp(-(((-mp.log(u)) ** t + (-mp.log(v)) ** t) ** (1 / t))),
    "frank": lambda u, v, t: -mp.log(1 + mp.expm1(-t * u) * mp.expm1(-t * v) / mp.expm1(-t)) / t,
    "joe": lambda u, v, t: 1 - ((1 - u) ** t + (1 - v) ** t - ((1 - u) * (1 - v)) ** t) ** (1 / t),
    "amh": lambda u, v, t: u * v / (1 - t * (1 - u) * (1 - v)),
    "fgm": lambda u, v, t: u * v * (1 + t * (1 - u) * (1 - v)),
    "galambos": lambda u, v, t: (
        u * v * mp.exp(((-mp.log(u)) ** -t + (-mp.log(v)) ** -t) ** (-1 / t))
    ),
    "plackett": lambda u, v, t: (
        ((s := 1 + (t - 1) * (u + v)) - mp.sqrt(s * s - 4 * u * v * t * (t - 1))) / (2 * (t - 1))
    ),
    "gumbel_barnett": lambda u, v, t: u * v * mp.exp(-t * mp.log(u) * mp.log(v)),
    "philip_gumbel": lambda u, v, t: u + v - 1 + CDFS["gumbel"](1 - u, 1 - v, t),
}
THETAS = {
    "clayton": [1e-8, 2, 20],
    "gumbel": [1 + 1e-8, 2, 15],
    "frank": [-30, -1e-8, 4, 35],
    "joe": [1 + 1e-8, 2, 15],
    "amh": [-1, 1e-8, 0.99],
    "fgm": [-1, 1e-8, 0.7],
    "galambos": [0.05, 1.5, 12],
    "plackett": [0.02, 1 + 1e-8, 300],
    "gumbel_barnett": [1e-8, 0.5, 1],
    "philip_gumbel": [1 + 1e-8, 3],
}
TEN = [Pair.of(name, theta) for name, thetas in THETAS.items() for theta in thetas]
IN_LIBRARY = [
    Pair.of(name, *parameters, rotation=rotation)
    for name, *parameters in [
        ("clayton", 3),
        ("gumbel", 2.5),
        ("joe", 2.2),
        ("frank", -5),
        ("gaussian", 0.2),
        ("gaussian", -0.7),
        ("gaussian", 0.9),
        ("gaussian", 0.98),
        ("student", 0.6, 4),
        ("student", -0.4, 11),
        ("bb1", 0.8, 1.5),
        ("bb6", 1.5, 1.5),
        ("bb7", 1.6, 1.1),
        ("bb8", 3, 0.7),
    ]
    for rotation in ((0, 90, 180, 270) if FAMILIES[name].rotates else (0,))
]
OTHERS = [
    Pair.of("independence"),
    Pair.of("student", 0.8, 2.5),
    Pair.of("tawn", 0.4, 0.9, 3),
    Pair.of("tawn", 0.4, 0.9, 3, rotation=90),
]


def named(pair):
    return f"{pair.label}{pair.parameters}"


@pytest.mark.parametrize("pair", TEN, ids=named)
def test_formulas_match_high_precision_differentiation(pair):
    grid = [1e-7, 0.03, 0.6, 1 - 1e-7]
    theta, step = mp.mpf(pair.parameters[0]), mp.mpf(10) ** -60
    for u in grid:
        for v in grid:
            (a, b), (c, d) = (
                [CDFS[pair.family.name](u + i * step, v + j * step, theta) for j in (0, 1)]
                for i in (0, 1)
            )
            at = np.array([u]), np.array([v])
            assert pair.cdf(*at)[0] == pytest.approx(float(a), rel=1e-8, abs=1e-15)
            assert pair.h(*at)[0] == pytest.approx(float((c - a) / step), rel=1e-8, abs=1e-14)
            density = float((d - c - b + a) / step**2)
            assert np.exp(pair.logpdf(*at)[0]) == pytest.approx(density, rel=1e-7, abs=1e-200)


@pytest.mark.parametrize("pair", IN_LIBRARY, ids=named)
def test_formulas_match_pyvinecopulib(pair):
    library = pv.Bicop(
        pv.BicopFamily[pair.family.name], pair.rotation, np.array(pair.parameters)[:, None]
    )
    points = np.random.default_rng(1).uniform(0.001, 0.999, (300, 2))
    u, v = points.T
    np.testing.assert_allclose(pair.cdf(u, v), library.cdf(points), atol=2e-7)
    np.testing.assert_allclose(np.exp(pair.logpdf(u, v)), library.pdf(points), 1e-7, 1e-12)
    np.testing.assert_allclose(pair.h(u, v), library.hfunc1(points), atol=1e-8)
    np.testing.assert_allclose(pair.transposed().h(v, u), library.hfunc2(points), atol=1e-8)
    np.testing.assert_allclose(pair.hinv(u, v), library.hinv1(points), atol=1e-7)
    assert pair.tau == pytest.approx(library.tau, abs=1e-7)
    assert pair.tails == pytest.approx(tuple(np.diag(library.taildep)), abs=1e-9)


@pytest.mark.parametrize("pair", TEN + IN_LIBRARY + OTHERS, ids=named)
def test_is_a_copula(pair):
    rng = np.random.default_rng(2)
    grid = np.sort(np.r_[0, 1e-9, rng.random(25), 1 - 1e-9, 1])
    cdf = pair.family.cdf(*np.clip([*np.meshgrid(grid, grid)], 1e-12, 1 - 1e-12), *pair.parameters)
    np.testing.assert_allclose([cdf[-1], cdf[:, -1]], [grid, grid], atol=1e-8)
    assert np.all(cdf <= np.minimum.outer(grid, grid) + 1e-8)
    assert np.all(cdf >= np.maximum(np.add.outer(grid, grid) - 1, 0) - 1e-8)
    assert np.diff(np.diff(cdf, axis=0), axis=1).min() > -1e-8

    u, w = rng.random((2, 20_000))
    v = pair.hinv(u, w)
    np.testing.assert_allclose(pair.h(u, v), w, atol=1e-7)
    assert stats.kstest(v, "uniform").pvalue > 1e-4
    assert stats.kendalltau(u, v).statistic == pytest.approx(pair.tau, abs=0.02)


@pytest.mark.parametrize("pair", TEN, ids=named)
def test_inverse_holds_near_the_bounds(pair):
    u, w = np.meshgrid(*[[1e-6, 1e-3, 0.5, 1 - 1e-3, 1 - 1e-6]] * 2)
    np.testing.assert_allclose(pair.h(u, pair.hinv(u, w)), w, rtol=1e-6)


@pytest.mark.parametrize("pair", TEN, ids=named)
def test_tail_dependence_is_the_limit_of_the_cdf(pair):
    cdf, theta, q = CDFS[pair.family.name], mp.mpf(pair.parameters[0]), mp.mpf(10) ** -150
    lower, upper = cdf(q, q, theta) / q, (cdf(1 - q, 1 - q, theta) - 1 + 2 * q) / q
    assert pair.tails == pytest.approx((float(lower), float(upper)), abs=1e-6)


@pytest.mark.parametrize("df", [2, 2.5, 7.3, 51])
def test_student_tables_match_scipy(df):
    u = special.expit(np.linspace(-34, 0, 1001))
    t = special.stdtrit(df, u)
    np.testing.assert_allclose(student_t.quantile(u, df), t, rtol=1e-8, atol=1e-9)
    np.testing.assert_allclose(student_t.cdf(t, df), u, rtol=1e-8)


@pytest.mark.parametrize("rho", [-0.5, 0.1, 0.9])
@pytest.mark.parametrize(("u", "v"), [(1e-6, 1e-6), (1e-6, 1.01e-6), (1e-5, 0.3), (0.4, 0.401)])
def test_student_cdf_is_right_in_the_tail_at_fractional_df(rho, u, v):
    df = 2.5

    def given(log_s):
        x, y = special.stdtrit(df, [np.exp(log_s), v])
        spread = np.sqrt((df + x * x) * (1 - rho**2) / (df + 1))
        return np.exp(log_s) * special.stdtr(df + 1, (y - rho * x) / spread)

    exact = integrate.quad(given, -45, np.log(u), epsabs=0, epsrel=1e-10, limit=200)[0]
    value = Pair.of("student", rho, df).cdf(np.array([u]), np.array([v]))[0]
    assert value == pytest.approx(exact, rel=1e-5)


@pytest.mark.parametrize("source", ["openturns", "fCopulae"])
def test_values_match_other_software(shared, source):
    table = pd.read_csv(shared / "reference" / f"copula_values_{source}.csv")
    for (family, theta), rows in table.groupby(["family", "theta"]):
        pair, u, v = Pair.of(family, theta), rows.u.to_numpy(), rows.v.to_numpy()
        ours = {
            "cdf": pair.cdf(u, v),
            "pdf": np.exp(pair.logpdf(u, v)),
            "h_v_given_u": pair.h(u, v),
        }
        for column in rows.columns.intersection(list(ours)):
            given = rows[column].notna().to_numpy()
            np.testing.assert_allclose(ours[column][given], rows[column][given], 1e-8, 1e-8)


def test_tau_matches_openturns(shared):
    for row in pd.read_csv(shared / "reference/copula_dependence_openturns.csv").itertuples():
        accuracy = 1e-5 if row.family == "galambos" else 1e-8  # as the reference's notes say
        assert Pair.of(row.family, row.theta).tau == pytest.approx(row.kendall_tau, abs=accuracy)
