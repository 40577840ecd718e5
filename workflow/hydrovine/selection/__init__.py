"""Fit every candidate copula, rank them, and keep the winner with its margins."""
