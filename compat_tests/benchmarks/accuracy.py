"""Print the response errors of iirxform, Octave and SciPy, measured with mpmath.

Run it with `make accuracy`.
"""

import warnings

import numpy as np
from scipy import signal

import iirxform as ix
from iirxform.octave import Session

from ..reference import oracle
from ..reference.cases import BANDS, NOTCH, NOTCH_CALL


def format_error(sections, x, truth):
    if not all(np.isfinite(a).all() and oracle.is_stable(a) for _, a in sections):
        return "unstable"
    return f"{oracle.error(oracle.response(sections, x), truth):.0e}"


def print_polynomial_table(octave):
    print(
        "| (b, a) prototype and call | Octave | `iir*` | `sos*` after `tf2sos` |\n"
        + "|---" * 4
        + "|"
    )
    for name, (b, a), wo, wt, flag in [
        (
            "`ellip(3, 0.1, 30, 0.409)` to [0.5, 0.75]",
            signal.ellip(3, 0.1, 30, 0.409),
            0.5,
            [0.5, 0.75],
            "pass",
        ),
        ("`butter(8, 0.02)` to a lowpass at 0.5", signal.butter(8, 0.02), 0.02, [0.5], "stop"),
        ("a third-order lowpass to a notch at [0.01, 0.0105]", NOTCH, *NOTCH_CALL, "stop"),
        (
            "`cheby1(16, 0.0873, 0.3)` to [0.5, 0.7]",
            signal.cheby1(16, 0.0873, 0.3),
            0.3,
            [0.5, 0.7],
            "pass",
        ),
    ]:
        x = oracle.circle(oracle.grid(wt))
        truth = oracle.mapped_response([(b, a)], oracle.band_mapping(wo, wt, flag), x)
        sent = np.pad(b, (0, len(a) - len(b))), a, wo if flag == "stop" else 1 - wo, wt, flag
        results = [
            [octave.call("iirlp2mb", *sent, nout=2)],
            [ix.iirlp2mb(b, a, wo, wt, flag, exact=True)],
            oracle.biquads(ix.soslp2mb(ix.tf2sos(b, a), wo, wt, flag, exact=True)),
        ]
        print(
            f"| {name} | " + " | ".join(format_error(result, x, truth) for result in results) + " |"
        )


def print_band_table(octave):
    print("| order | target | Octave | `iir*` | SciPy | `sos*` | `zpk*` |\n" + "|---" * 7 + "|")
    for name, order, wt, flag, _ in BANDS:
        ba, sos, zpk = (signal.ellip(order, 0.1, 80, 0.5, output=o) for o in ("ba", "sos", "zpk"))
        x, mapping = oracle.circle(oracle.grid(wt)), oracle.band_mapping(0.5, wt, flag)
        mapped = oracle.response([mapping], x)
        truth = oracle.response([ba], mapped)
        results = (
            octave.call("iirlp2mb", *ba, 0.5, wt, flag, nout=2),
            ix.iirlp2mb(*ba, 0.5, wt, flag),
        )
        cells = [format_error([result], x, truth) for result in results]
        truth = oracle.zpk_response(*zpk, mapped)
        if len(wt) > 2:
            cells.append("no such design")
        else:
            btype = "bandpass" if flag == "pass" else "lowpass"
            direct = signal.ellip(order, 0.1, 80, np.squeeze(wt), btype, output="sos")
            cells.append(format_error(oracle.biquads(direct), x, truth))
        ours = oracle.biquads(ix.soslp2mb(sos, 0.5, wt, flag))
        cells.append(format_error(ours, x, oracle.response(oracle.biquads(sos), mapped)))
        roots = oracle.zpk_response(*ix.zpklp2mb(*zpk, 0.5, wt, flag), x)
        print(f"| {order} | {name} | {' | '.join(cells)} | {oracle.error(roots, truth):.0e} |")


if __name__ == "__main__":
    for category in (ix.PrecisionWarning, ix.UnstableFilterWarning):  # The table shows these.
        warnings.simplefilter("ignore", category)
    with Session() as session:
        print_polynomial_table(session)
        print()
        print_band_table(session)
