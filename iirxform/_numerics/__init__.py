"""Arithmetic that knows nothing of transformations: polynomials, roots and responses."""
