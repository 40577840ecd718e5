"""Burr XII above a fitted `location`."""

from hydrovine.margins.families import burr
from hydrovine.margins.family import with_location

FAMILY = with_location(burr.FAMILY, "burr4")
