"""A folder that is put on PYTHONPATH while the fork server runs."""
