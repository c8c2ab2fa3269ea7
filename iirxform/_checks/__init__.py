"""Judge a prototype, a result or a filter about to run, and warn of what is wrong."""
