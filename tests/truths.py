"""Copulas whose probabilities are known in closed form, and other known truths."""

from itertools import combinations, cycle

import mpmath as mp
import numpy as np

from hydrovine.copulas.pair import Pair
from hydrovine.copulas.vine import Vine


def clayton_vine(structure, theta):
    """The vine that equals the symmetric Clayton copula."""
    pairs = [Pair.of("clayton", theta / (1 + len(edge.given) * theta)) for edge in structure]
    return Vine(structure, pairs)


def clayton_cdf(u, theta):
    return (1 + (u**-theta - 1).sum(axis=1)) ** (-1 / theta)


def clayton_survival(u, theta):
    def one(row):
        terms = [mp.mpf(x) ** -theta - 1 for x in row]
        subsets = (s for size in range(len(row) + 1) for s in combinations(terms, size))
        return sum((-1) ** len(s) * (1 + sum(s)) ** (-1 / mp.mpf(theta)) for s in subsets)

    with mp.workdps(60):
        return np.array([float(one(row)) for row in u])


def gaussian_vine(structure, correlation):
    pairs = []
    for a, b, given in structure:
        members = [a, b, *given]
        precision = np.linalg.inv(correlation[np.ix_(members, members)])
        partial = -precision[0, 1] / np.sqrt(precision[0, 0] * precision[1, 1])
        pairs.append(Pair.of("gaussian", partial))
    return Vine(structure, pairs)


def mixed_vine(structure):
    pairs = [
        Pair.of("gumbel", 2.5),
        Pair.of("clayton", 1.2, rotation=90),
        Pair.of("student", 0.5, 5),
        Pair.of("joe", 1.6, rotation=180),
        Pair.of("frank", -3),
        Pair.of("gumbel", 1.3, rotation=270),
    ]
    return Vine(structure, [pair for pair, _ in zip(cycle(pairs), structure)])
