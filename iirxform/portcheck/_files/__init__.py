"""Send writes to a copy, and deliver new files. Both the script and the port use this."""
