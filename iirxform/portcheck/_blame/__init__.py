"""After a failure, find the line to fix."""
