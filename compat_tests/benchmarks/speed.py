"""Measure speed as ratios of times from the same run. Run it with `make bench`."""

import platform
import subprocess
import sys
import timeit
import tracemalloc
import warnings
from contextlib import ExitStack
from functools import partial
from itertools import count, pairwise

import numpy as np
import scipy
from matplotlib import pyplot
from scipy import signal

import iirxform as ix
from iirxform.octave import OctaveError, Session

from ..reference.cases import DOUBTFUL_CALLS, HARD_CALLS, NARROW_CALLS, prototype

ROUNDS = 31
BAND = [0.25, 0.6]
OCTAVE_LOOP = "tic; for n = 1:20, [num, den] = iirlp2mb(b, a, wo, wt, 'pass'); end; t = toc / 20;"
CALL_NUMBERS = count()
RETUNES = count()


def timer(function, *args, number=50, **options):
    return lambda: timeit.timeit(partial(function, *args, **options), number=number) / number


def median(pairs):
    return sorted(pairs, key=lambda pair: pair[0] / pair[1])[len(pairs) // 2]


def median_times(first, second, rounds=ROUNDS):
    """Return the two times of the round with the median ratio.

    The two timers alternate, so that a busy machine slows both down equally.
    """
    return median([(first(), second()) for _ in range(rounds)])


def print_header(title):
    print(f"\n| {title} | measured | ratio | target |\n|---|---|---|---|")


def print_times(what, first, second, target=None, unit="us"):
    scale = {"us": 1e6, "ms": 1e3, "kB": 1e-3}[unit]
    return print_ratio(
        what, f"{first * scale:.0f} / {second * scale:.0f} {unit}", first / second, target
    )


def print_ratio(what, measured, ratio, target):
    aim = ""
    if target:
        relation, bound = target
        met = ratio >= bound if relation == ">=" else ratio <= bound
        aim = f"{relation} {bound}{'' if met else ', MISSED'}"
    print(f"| {what} | {measured} | {ratio:.2f} | {aim} |")
    return ratio


def time_with_octave(octave, name, b, a, wo, wt, number):
    """Time Octave's iirlp2mb at the same orders, and our call with a wt that never repeats."""
    function = getattr(ix, name)

    def inside_octave():
        octave.call("evalin", "base", OCTAVE_LOOP, nout=0)
        return octave.call("evalin", "base", "t")

    def ours():
        targets = [np.add(wt, 1e-12 * next(CALL_NUMBERS)).tolist() for _ in range(number)]
        return timeit.timeit(lambda: function(b, a, wo, targets.pop()), number=number) / number

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # The checks still run, and still format their messages.
        order = len(function(b, a, wo, wt, nargout=4)[3]) - 1
        edges = wt if np.size(wt) == order else np.linspace(0.3, 0.6, order)
        for key, value in {"b": b, "a": a, "wo": wo, "wt": edges}.items():
            octave.call("assignin", "base", key, value, nout=0)
        return median_times(inside_octave, ours)


def easy_calls(octave):
    for order in (3, 8):
        times = time_with_octave(
            octave, "iirlp2bp", *signal.ellip(order, 0.1, 60, 0.5), 0.5, BAND, 400
        )
        print_times(f"Octave's `iirlp2mb` / `iirlp2bp`, order {order}", *times, (">=", 25))


def hard_calls(octave):
    def timed(name, design, wo, wt, target=None):
        times = time_with_octave(octave, name, *prototype(design), wo, wt, 100)
        return print_times(f"`{name}`, {design}, {wo} to {wt}", *times, target)

    print_header("Octave's `iirlp2mb` / our call")
    ratios = [timed(*call, (">=", 2)) for call in HARD_CALLS]
    print_ratio("**their geometric mean**", "", np.exp(np.log(ratios).mean()), (">=", 8))
    for call in NARROW_CALLS:
        timed(*call, (">=", 3))
    for call in DOUBTFUL_CALLS:
        timed(*call)


def against_scipy():
    for output, function, bound in [("ba", ix.iirlp2bp, 3), ("sos", ix.soslp2bp, 4)]:
        for order in (3, 8):
            design = partial(signal.ellip, order, 0.1, 60, output=output)
            prototype = design(0.5) if output == "ba" else [design(0.5)]
            times = median_times(
                timer(design, BAND, "bandpass"), timer(function, *prototype, 0.5, BAND)
            )
            print_times(
                f"SciPy's `ellip` / `{function.__name__}`, order {order}", *times, (">=", bound)
            )


def design_calls():
    print_header("`sosdesign`: our time / that of SciPy's `iirdesign` for each stopband")

    def cascade(wp, ws):
        for edges in zip(wp, ws, strict=True):
            signal.iirdesign(*edges, 0.5 / len(wp), 60, output="sos", fs=48000)

    for what, centres in [("one hum notch", [50]), ("eight hum notches", 50 * np.arange(1, 9))]:
        wp, ws = np.add.outer(centres, [-5, 5]), np.add.outer(centres, [-1, 1])
        ours = timer(ix.sosdesign, wp.ravel(), ws.ravel(), 0.5, 60, fs=48000, number=2)
        print_times(
            f"{what} at 48 kHz", *median_times(ours, timer(cascade, wp, ws, number=2)), unit="ms"
        )


def freqz_calls():
    print_header("`freqz`: our time / SciPy's")
    lowpass, rumble = signal.butter(6, 0.3), signal.butter(4, 20 / 22050, "high")
    recording = np.random.default_rng(0).normal(size=700_000)
    for what, args, bound in [
        ("butter(6, 0.3), 4,096 points", (*lowpass, 4096), 3),
        ("butter(6, 0.3), 88,211 points", (*lowpass, 88211), 3),
        ("butter(6, 0.02), 512 points", (*signal.butter(6, 0.02), 512), None),
        (
            "butter(4, 20 / 22050, 'high'), 10,000 log-spaced points",
            (*rumble, np.pi * np.geomspace(1 / 22050, 1, 10000)),
            20,
        ),
    ]:
        times = median_times(*(timer(m.freqz, *args, number=5) for m in (ix.matlab, signal)))
        print_times(what, *times, bound and ("<=", bound))

    def drawn():
        pyplot.close(ix.matlab.freqz(recording, nargout=0))

    times = median_times(timer(drawn, number=1), timer(signal.freqz, recording, number=1), rounds=3)
    print_times("a recording of 700,000 samples, which our call also plots", *times, unit="ms")


def signal_calls():
    print_header("signals: our time / SciPy's or NumPy's")
    rng = np.random.default_rng(0)
    channels = rng.normal(size=(300_000, 16))
    for what, design, method in [
        ("section by section", (8, 0.2), None),
        ("as a whole cascade", (4, [0.002, 0.3]), "cascade"),
    ]:
        sos, g = ix.matlab.zp2sos(*ix.matlab.butter(*design, nargout=3))
        ours = timer(ix.matlab.filtfilt, sos, g, channels, method=method, number=1)
        scipys = timer(signal.sosfiltfilt, sos, channels, axis=0, number=1)
        times = median_times(ours, scipys, rounds=5)
        print_times(f"`filtfilt`, 300,000 by 16, four sections, {what}", *times, ("<=", 4), "ms")

    for what, design, x in [
        ("2,000,000 samples, four sections of order 2", (8, 0.2), channels.ravel()[:2_000_000]),
        ("2,000,000 samples, four of order 4", (8, [0.2, 0.3]), channels.ravel()[:2_000_000]),
        ("2,000,000 samples, one of order 2", (2, 0.2), channels.ravel()[:2_000_000]),
        ("300,000 by 16, four of order 2", (8, 0.2), channels),
        ("300,000 by 16, four of order 4", (8, [0.2, 0.3]), channels),
    ]:
        sos = ix.matlab.zp2sos(*ix.matlab.butter(*design, nargout=3), nargout=1)
        ours = timer(ix.matlab.ctffilt, *ix.matlab.butter(*design, "ctf"), x, number=1)
        times = median_times(ours, timer(signal.sosfilt, sos, x, axis=0, number=1), rounds=7)
        print_times(f"`ctffilt` against `sosfilt`, {what}", *times, ("<=", 2), "ms")

    ours = timer(ix.matlab.ctffilt, *ix.matlab.butter(*design, "ctf"), x, nargout=2, number=1)
    times = median_times(ours, timer(signal.sosfilt, sos, x, axis=0, number=1), rounds=7)
    print_times("the same, with the final state, so that it cannot factor them", *times, unit="ms")

    u, v = rng.normal(size=100_000), rng.normal(size=99_000)
    for shape in ("valid", "same"):
        ours = timer(ix.matlab.conv, u, v, shape, number=1)
        times = median_times(ours, timer(np.convolve, u, v, shape, number=1), rounds=3)
        print_times(f"`conv`, 100,000 by 99,000, '{shape}'", *times, ("<=", 2), "ms")

    times = median([time_retuned_blocks(rng.normal(size=64)) for _ in range(7)])
    print_times(
        "`filter`, 64 samples, with a new narrow bandpass for each block", *times, ("<=", 40)
    )


def time_retuned_blocks(block, number=300):
    """Return our time and SciPy's for one block. No filter repeats, so our cache cannot help."""
    edges = [0.02 + 1e-6 * next(RETUNES) for _ in range(number)]
    designs = [signal.butter(4, [w, w + 0.03], "bandpass") for w in edges]
    zi = np.zeros(8)

    def ours():
        for b, a in designs:
            ix.matlab.filter(b, a, block, zi, nargout=2)

    def scipys():
        for b, a in designs:
            signal.lfilter(b, a, block, zi=zi)

    return timeit.timeit(ours, number=1) / number, timeit.timeit(scipys, number=1) / number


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
        print_times(
            f"{what}, time", *median_times(*(timer(call, number=5) for call in calls)), ("<=", 15)
        )
        print_times(f"{what}, memory", *map(peak_memory, calls), ("<=", 15), "kB")


def butterworth(order):
    """Return sections for a cutoff of 0.5. Each has unit gain, because a total gain underflows."""
    a2 = np.tan(np.pi * (np.arange(order // 2) + 0.5) / (2 * order)) ** 2
    return np.column_stack([np.outer((1 + a2) / 4, [1, 2, 1]), a2**0, 0 * a2, a2])


def shift_after_rateup(n):
    return partial(ix.iirshiftc, *ix.iirrateup(*signal.butter(8, 0.02), n), 0, 0.3)


def shift_comb(fs):
    b, a = signal.iircomb(50, 30, fs=fs)
    return partial(ix.iirshiftc, np.convolve(b, [1, -1]), np.convolve(a, [1, -0.995]), 0, 0.3)


def large_sizes():
    """Time tenfold steps in size, up to the limits and across changes of algorithm."""
    order_48 = signal.butter(48, 0.5, output="sos")
    for what, call, sizes in [
        (
            "`soslp2bp`, order",
            lambda n: partial(ix.soslp2bp, butterworth(n), 0.5, BAND),
            (500, 5000, 50000),
        ),
        (
            "`sosrateup` of order 48, n",
            lambda n: partial(ix.sosrateup, order_48, n),
            (20, 204, 2048),
        ),
        ("`iirshiftc` after a rate-up by", shift_after_rateup, (25, 256)),
        ("`iirshiftc` of a comb and a DC blocker, fs", shift_comb, (19200, 192000, 1920000)),
    ]:
        for small, large in pairwise(sizes):
            times = median_times(
                timer(call(large), number=1), timer(call(small), number=1), rounds=3
            )
            print_times(f"{what} {large} / {small}", *times, ("<=", 25), "ms")


def imports():
    """Time both in one new process, because importing iirxform imports NumPy first."""
    code = (
        "from time import perf_counter as t; s = t(); import numpy; n = t(); import iirxform; "
        "print(t() - s, n - s)"
    )
    outputs = (subprocess.check_output([sys.executable, "-c", code]) for _ in range(ROUNDS))
    times = median([tuple(map(float, output.split())) for output in outputs])
    print_times("`import iirxform` / `import numpy`", *times, ("<=", 1.2), "ms")


def main():
    pyplot.switch_backend("agg")
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, SciPy {scipy.__version__}")
    print_header("what")
    with ExitStack() as stack:
        try:
            octave = stack.enter_context(Session())
            easy_calls(octave)
        except (OctaveError, ImportError) as error:
            octave = None
            print(f"| Octave | skipped: {error} | | |")
        against_scipy()
        scaling()
        large_sizes()
        imports()
        if octave:
            hard_calls(octave)
        design_calls()
        freqz_calls()
        signal_calls()


if __name__ == "__main__":
    main()
