"""Read the specification of a design, and measure how far a filter is from it."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .._interface import limits
from .._interface.arguments import format_value
from .._interface.decibels import as_decibels
from .._interface.frequencies import as_real_list, normalize
from .._interface.types import Array
from .._numerics.biquads import split_biquads
from .._numerics.factoring import factor
from .._numerics.response import circle_grid, log_cascade


class Specification(NamedTuple):
    """Alternating passbands and stopbands. Transition k lies between wp[k] and ws[k]."""

    wp: list[float]  #: The normalized passband edges, in ascending order.
    ws: list[float]  #: The normalized stopband edges, in ascending order.
    gpass: float  #: The largest loss in a passband, in dB.
    gstop: float  #: The smallest loss in a stopband, in dB.

    @property
    def passes_dc(self) -> bool:
        """Whether the first band is a passband."""
        return self.wp[0] < self.ws[0]

    def split_by_stopband(self) -> list["Specification"]:
        """Return the specification of each stopband alone. They share the ripple equally."""
        count = len(self.wp)
        cuts = sorted({0, *range(0 if self.passes_dc else 1, count, 2), count})
        share = self.gpass / (len(cuts) - 1)
        return [
            Specification(self.wp[first:last], self.ws[first:last], share, self.gstop)
            for first, last in pairwise(cuts)
        ]

    def measure_miss(self, sos: Array) -> float:
        """Return the most by which a filter's gain leaves the allowed range, in dB."""
        poles = [pole for row in sos for pole in factor(row[3:].tolist())[0]]
        w = np.concatenate([np.abs(np.angle(circle_grid(poles))) / np.pi, self.wp, self.ws, [0, 1]])
        level = 20 / np.log(10) * log_cascade(split_biquads(sos), np.exp(-1j * np.pi * w)).real
        passband = level[_is_in_bands(w, self.wp, self.passes_dc)]
        stopband = level[_is_in_bands(w, self.ws, not self.passes_dc)]
        misses = np.concatenate([passband, -self.gpass - passband, stopband + self.gstop])
        return float(np.nan_to_num(misses, nan=np.inf, posinf=np.inf).max())


def _is_in_bands(w: Array, edges: list[float], includes_dc: bool) -> Array:
    """Return which frequencies lie in the bands that these edges bound, or on an edge."""
    is_inside: Array = np.searchsorted(edges, w) % 2 == (0 if includes_dc else 1)
    return is_inside | np.isin(w, edges)


def read_specification(
    wp: object, ws: object, gpass: object, gstop: object, fs: object
) -> Specification:
    """Return the checked specification."""
    pass_edges, stop_edges = normalize("wp", wp, fs), normalize("ws", ws, fs)
    if len(pass_edges) != len(stop_edges):
        raise ValueError(
            "wp and ws must have the same length, with one edge each for every transition; got "
            f"{len(pass_edges)} and {len(stop_edges)} edges."
        )
    limits.require_at_most("the number of edges in wp", len(pass_edges), limits.MAX_MAPPING_ORDER)
    ripple, attenuation = as_decibels({"gpass": gpass, "gstop": gstop})
    spec = Specification(pass_edges, stop_edges, ripple, attenuation)

    names = []
    for k in range(len(pass_edges)):
        is_falling = spec.passes_dc == (k % 2 == 0)
        names += [("wp", k), ("ws", k)] if is_falling else [("ws", k), ("wp", k)]
    edges = {"wp": pass_edges, "ws": stop_edges}
    for (low, i), (high, j) in pairwise(names):
        if edges[high][j] - edges[low][i] < limits.MIN_BAND_WIDTH:
            given = {"wp": as_real_list("wp", wp), "ws": as_real_list("ws", ws)}
            raise ValueError(
                "wp and ws must give alternating passbands and stopbands that do not overlap or "
                f"touch, so {low}[{i}] must be below {high}[{j}]; got "
                f"{format_value(given[low][i])} and {format_value(given[high][j])}."
            )
    return spec
