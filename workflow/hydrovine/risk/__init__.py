"""Return periods, design events and their uncertainty."""
