"""Draw events from a fitted model, and compare them with the record."""
