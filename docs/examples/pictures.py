"""Redraw docs/images/, so that each picture comes from the code that the manual shows."""

import os
import re
import warnings
from pathlib import Path

import demo

import iirxform

DOCS = Path(__file__).resolve().parents[1]
PAGES = ["../README.md", "tutorial.md", "plotting.md", "retuning.md"]

os.chdir(DOCS / "images")
warnings.simplefilter("ignore", iirxform.PrecisionWarning)  # The tutorial causes one on purpose.
demo.main(Path())
for page in PAGES:
    text = (DOCS / page).read_text(encoding="utf-8")
    exec("\n".join(re.findall(r"^```python\n(.*?)^```", text, re.M | re.S)), {})
