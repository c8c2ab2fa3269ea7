"""Comparisons with Octave, MATLAB's published output, SciPy and mpmath."""
