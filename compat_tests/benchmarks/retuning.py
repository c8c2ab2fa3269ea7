"""Print the table in docs/retuning.md: how far a swept filter strays from its steady state."""

import numpy as np
from scipy import signal

import iirxform as ix
from iirxform.tests.test_retuning import largest_click

WO = 0.3
STEPS = 1000

#: The design, its arguments before wo, the transformation, the first and last wt, and the sine.
SWEEPS = [
    ("ellip", (6, 0.5, 60), ix.soslp2lp, 0.3, 0.1, 0.02),
    ("ellip", (4, 0.5, 50), ix.soslp2bp, [0.2, 0.6], [0.4, 0.8], 0.5),
    ("butter", (4,), ix.sosshift, 0.35, 0.45, 0.15),
    ("butter", (4,), ix.sosshift, 0.25, 0.35, 0.15),
]

if __name__ == "__main__":
    print("| Prototype | Sweep | Frequency of the sine | Error |\n|---|---|---|---|")
    for design, arguments, transform, first, last, sine in SWEEPS:
        prototype = getattr(signal, design)(*arguments, WO, output="sos")
        filters = [transform(prototype, WO, wt) for wt in np.linspace(first, last, STEPS)]
        sweep = f"`{transform.__name__}` from {first} to {last}"
        error = largest_click(filters, sine)
        print(f"| `{design}{(*arguments, WO)}` | {sweep} | {sine} | {error:.1g} |")
