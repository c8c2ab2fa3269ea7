"""Check a prototype, a result or a filter that is about to run, and warn about any problem."""
