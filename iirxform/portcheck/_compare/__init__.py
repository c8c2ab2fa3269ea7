"""Pair the values of two traces, apply the tolerance, and decide the verdict.

Nothing here knows about Octave, or about the syntax of MATLAB or Python.
"""
