"""The report on all the stations of one analysis."""
