"""After a failure, find the line to fix.

This only gives advice, so it may guess. It reads the verdict, and never changes it.
"""
