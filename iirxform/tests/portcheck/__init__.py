"""The verdict and the search for the line, on traces that each test builds. No Octave is needed."""
