"""Apply a mapping to a filter in each representation, and detect or convert representations."""
