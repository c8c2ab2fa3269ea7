"""Speed, as ratios measured in one run. Run it with `make bench`."""

import platform
import subprocess
import sys
import timeit
import tracemalloc
from functools import partial

import numpy as np
import scipy
from scipy import signal

import iirxform as ix
from iirxform.octave import OctaveError, Session

BAND = [0.25, 0.6]
OCTAVE_LOOP = "tic; for n = 1:20, [num, den] = iirlp2mb(b, a, 0.5, wt, 'pass'); end; t = toc / 20;"


def timer(function, *args, number=50, **options):
    return lambda: timeit.timeit(partial(function, *args, **options), number=number) / number


def typical(first, second, rounds=31):
    """Give the round with the median ratio. In turns, a slow spell hits both sides alike."""
    times = sorted(((first(), second()) for _ in range(rounds)), key=lambda t: t[0] / t[1])
    return times[rounds // 2]


def row(what, other, ours, target, unit="us"):
    ratio, (relation, bound) = other / ours, target
    met = ratio >= bound if relation == ">=" else ratio <= bound
    scale = {"us": 1e6, "ms": 1e3, "kB": 1e-3}[unit]
    figures = f"{other * scale:.0f} / {ours * scale:.0f} {unit}"
    print(f"| {what} | {figures} | {ratio:.2f} | {relation} {bound}{'' if met else ', MISSED'} |")


def against_octave(octave):
    def inside_octave():
        octave.call("evalin", "base", OCTAVE_LOOP, nout=0)
        return octave.call("evalin", "base", "t")

    for order in (3, 8):
        b, a = signal.ellip(order, 0.1, 60, 0.5)
        for name, value in {"b": b, "a": a, "wt": BAND}.items():
            octave.call("assignin", "base", name, value, nout=0)
        times = typical(inside_octave, timer(ix.iirlp2bp, b, a, 0.5, BAND, number=400))
        row(f"Octave's `iirlp2mb` / `iirlp2bp`, order {order}", *times, (">=", 25))


def against_scipy():
    for output, function, bound in [("ba", ix.iirlp2bp, 3), ("sos", ix.soslp2bp, 4)]:
        for order in (3, 8):
            design = partial(signal.ellip, order, 0.1, 60, output=output)
            prototype = design(0.5) if output == "ba" else [design(0.5)]
            times = typical(timer(design, BAND, "bandpass"), timer(function, *prototype, 0.5, BAND))
            row(f"SciPy's `ellip` / `{function.__name__}`, order {order}", *times, (">=", bound))


def peak_memory(call):
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def scaling():
    for output, function in [("zpk", ix.zpklp2bp), ("sos", ix.soslp2bp)]:
        designs = [signal.butter(order, 0.5, output=output) for order in (200, 20)]
        calls = [partial(function, *(d if output == "zpk" else [d]), 0.5, BAND) for d in designs]
        what = f"`{function.__name__}`, order 200 / order 20"
        row(f"{what}, time", *typical(*(timer(call, number=5) for call in calls)), ("<=", 15))
        row(f"{what}, memory", *map(peak_memory, calls), ("<=", 15), "kB")


def imports():
    def fresh(module):
        code = f"from time import perf_counter as t; s = t(); import {module}; print(t() - s)"
        return lambda: float(subprocess.check_output([sys.executable, "-c", code]))

    row(
        "`import iirxform` / `import numpy`",
        *typical(fresh("iirxform"), fresh("numpy")),
        ("<=", 1.2),
        "ms",
    )


def main():
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, SciPy {scipy.__version__}")
    print("\n| what | measured | ratio | target |\n|---|---|---|---|")
    try:
        with Session() as octave:
            against_octave(octave)
    except (OctaveError, ImportError) as error:
        print(f"| Octave | skipped: {error} | | |")
    against_scipy()
    scaling()
    imports()


if __name__ == "__main__":
    main()
