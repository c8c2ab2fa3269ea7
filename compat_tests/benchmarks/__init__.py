"""Measurements of speed, accuracy, mutants and the cost of a port check."""
