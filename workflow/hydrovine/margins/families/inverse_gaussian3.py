"""Inverse Gaussian above a fitted `location`."""

from hydrovine.margins.families import inverse_gaussian
from hydrovine.margins.family import with_location

FAMILY = with_location(inverse_gaussian.FAMILY, "inverse_gaussian3")
