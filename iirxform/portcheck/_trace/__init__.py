"""What both sides record while they run: events, values, and the trace that is built from them."""
