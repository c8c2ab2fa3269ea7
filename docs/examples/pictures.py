"""Redraw docs/images/, so that each picture comes from the code that the manual shows."""

import os
import re
import warnings
from pathlib import Path

import demo
from matplotlib import pyplot

import iirxform

DOCS = Path(__file__).resolve().parents[1]
PAGES = [
    "../README.md",
    "tutorial.md",
    "plotting.md",
    "designing-a-bandpass.md",
    "multiband.md",
    "retuning.md",
]

os.chdir(DOCS / "images")
warnings.simplefilter("ignore", iirxform.PrecisionWarning)  # The tutorial causes one on purpose.
demo.main(Path())
for function in dict.fromkeys(function for function, *_ in demo.CALLS):
    calls = [call for call in demo.CALLS if call[0] is function]
    figure, grid = pyplot.subplots(
        len(calls), figsize=(7.5, 2.3 * len(calls)), squeeze=False, layout="constrained"
    )
    for call, ax in zip(calls, grid.flat, strict=True):
        demo.draw_call(ax, *call)
    figure.legend(*ax.get_legend_handles_labels(), loc="outside right center")
    figure.savefig(f"{function.__name__}.png", dpi=90)
for page in PAGES:
    text = (DOCS / page).read_text(encoding="utf-8")
    exec("\n".join(re.findall(r"^```python\n(.*?)^```", text, re.M | re.S)), {})
    pyplot.close("all")
