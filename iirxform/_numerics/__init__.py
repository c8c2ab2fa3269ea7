"""Numerical tools that do not depend on any transformation: polynomials, roots and responses."""
