"""Define each transformation, solve for its allpass mapping, and map roots through it."""
