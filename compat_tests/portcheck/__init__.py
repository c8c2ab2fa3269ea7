"""Whole port checks, with their scripts and ports."""
