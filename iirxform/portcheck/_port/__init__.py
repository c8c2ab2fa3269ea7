"""The Python side: add probes to the port, and run it in a child process."""
