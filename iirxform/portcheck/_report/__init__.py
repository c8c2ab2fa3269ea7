"""The report of a check: its class, its text, the hints and the picture."""
