"""The unit of rounding, in which every bound on rounding errors is counted."""

#: The unit roundoff: rounding to a double changes a number by this share of it, at most.
ROUNDOFF = 2.0**-53
