"""Recognize a digital filter in any form, convert it, and give a result the caller's form."""
