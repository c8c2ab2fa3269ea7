"""The earlier name of ``iirxform-check``: ``python -m iirxform.octave design.m design.py``."""

import sys

from ..portcheck.__main__ import main

if __name__ == "__main__":
    sys.exit(main(prog="python -m iirxform.octave"))
