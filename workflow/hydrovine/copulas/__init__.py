"""Bivariate copulas, vines and Archimedean nests, behind the `Copula` interface."""
