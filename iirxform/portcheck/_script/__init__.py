"""The MATLAB side: parse the script, add probes, run it in Octave, and answer its calls."""
