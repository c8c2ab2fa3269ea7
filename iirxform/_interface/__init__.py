"""What meets the caller: arguments, frequencies, limits, warnings and types."""
