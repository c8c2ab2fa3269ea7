"""Check a Python port against its MATLAB original."""
