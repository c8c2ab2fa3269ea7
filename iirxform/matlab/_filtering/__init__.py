"""The functions that run a filter on a signal."""
