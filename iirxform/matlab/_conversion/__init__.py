"""Conversions between the forms of a filter, and from analog to digital."""
