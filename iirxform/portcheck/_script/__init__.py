"""The check of a whole script: Octave runs it, iirxform answers its calls, a port is judged."""
