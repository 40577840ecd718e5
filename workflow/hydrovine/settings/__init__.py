"""From a config and a sheet to checked, complete settings."""
