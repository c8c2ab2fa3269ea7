"""The boundary with the caller: argument checks, frequencies, limits, errors, warnings, types."""
