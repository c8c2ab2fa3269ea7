"""Transform one lowpass filter in eight ways, print where its cutoff moves, and plot them.

Usage: python demo.py [folder for the pictures]
"""

import sys
from pathlib import Path

import numpy as np
from matplotlib import pyplot
from scipy import signal

import iirxform as ix

CALLS = [
    (ix.iirshift, 0.5, 0.9),
    (ix.iirshift, 0.5, 0.2),
    (ix.iirlp2lp, 0.5, 0.75),
    (ix.iirlp2hp, 0.5, 0.75),
    (ix.iirlp2bp, 0.5, [0.5, 0.75]),
    (ix.iirlp2bs, 0.5, [0.5, 0.75]),
    (ix.iirlp2mb, 0.5, [0.2, 0.4, 0.6, 0.8], "pass"),
    (ix.iirlp2xn, [-0.5, 0], [0.2, 0.35], "pass"),
]
PROTOTYPE = signal.ellip(3, 0.1, 30, 0.409)


def decibels(b, a, w):
    return 20 * np.log10(abs(signal.freqz(b, a, np.atleast_1d(w), fs=2)[1]))


def draw_call(ax, function, *args):
    """Draw the prototype and one transformation of it, and print where 0.5 maps to."""
    num, den, *mapping = function(*PROTOTYPE, *args, nargout=4)
    targets = ix.target_frequencies(0.5, *mapping)
    levels = decibels(num, den, targets)
    call = f"{function.__name__}(b, a, {', '.join(map(repr, args))})"
    places = ", ".join(
        f"{w:.3g} ({level:.2f} dB)" for w, level in zip(targets, levels, strict=True)
    )
    print(f"{call}\n    0.5 maps to {places}")

    ix.fvtool(*PROTOTYPE, num, den, labels=["Prototype", "Result"], ax=ax)
    ax.plot(targets, levels, "k.", label="Where 0.5 maps to")
    ax.set_title(call, fontsize=10)
    ax.get_legend().remove()


def main(folder):
    b, a = PROTOTYPE
    print("The prototype is ellip(3, 0.1, 30, 0.409), where 1 is the Nyquist frequency.")
    print(f"Its gain at 0.5 is {decibels(b, a, 0.5)[0]:.2f} dB.\n")
    gallery, grid = pyplot.subplots(
        4, 2, figsize=(10, 9), sharex=True, sharey=True, layout="constrained"
    )
    for call, ax in zip(CALLS, grid.flat, strict=True):
        draw_call(ax, *call)
        ax.label_outer()
    gallery.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=3)

    folder.mkdir(parents=True, exist_ok=True)
    gallery.savefig(folder / "gallery.png", dpi=90)
    picture = ix.plot_mapping(b, a, *ix.allpasslp2bp(0.5, [0.5, 0.75]), marks=0.5)
    picture.savefig(folder / "mapping.png", dpi=90)
    print(f"\nSaved {folder / 'gallery.png'} and {folder / 'mapping.png'}")


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "."))
