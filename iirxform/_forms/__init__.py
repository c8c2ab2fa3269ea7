"""Apply a mapping to (b, a), roots, biquads or an analog filter."""
