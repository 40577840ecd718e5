"""Pearson V above a fitted `location`."""

from hydrovine.margins.families import pearson5
from hydrovine.margins.family import with_location

FAMILY = with_location(pearson5.FAMILY, "pearson5_3")
