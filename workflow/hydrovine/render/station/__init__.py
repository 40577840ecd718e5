"""The report of one station, a module per section."""
