"""Joint frequency analysis of storms, floods and droughts."""
