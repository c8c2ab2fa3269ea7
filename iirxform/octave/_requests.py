"""Describe which frequencies a call should move, independently of the solver.

Octave checks the mapping against this description, so a fault in the solver cannot hide itself.
"""

from typing import Any, NamedTuple

import numpy as np

from .._interface.arguments import as_pass_flag, as_vector
from .._interface.frequencies import nyquist
from .._interface.types import Array


class Request(NamedTuple):
    """The normalized frequencies of the prototype, and the targets to which they must move."""

    sources: Array
    targets: Array
    #: The arguments wo, wt and pass of the equivalent call to Octave's iirlp2mb, if there is one.
    iirlp2mb: tuple[float, Array, str] | None = None
    #: Whether the mapping may instead move the negative of every source.
    allow_negated: bool = False


def describe_request(kind: str, arguments: dict[str, Any]) -> Request:
    """Return the request of a call of this kind, such as 'lp2bp'. The arguments must be valid."""
    if kind == "ftransf":
        return Request(np.zeros(0), np.zeros(0))
    if kind == "rateup":
        sources = np.array([0, 0.5])
        return Request(sources, sources / as_vector("n", arguments["n"]))
    half_rate = nyquist(arguments["fs"])
    wo = as_vector("wo", arguments["wo"]) / half_rate
    wt = as_vector("wt", arguments["wt"]) / half_rate
    if kind in ("shiftc", "lp2xc", "bpc2bpc"):
        return Request(wo, wt)
    if kind in ("lp2bpc", "lp2mbc"):
        return Request(_alternate_signs(-wo[0], len(wt)), wt)
    if kind == "lp2bsc":
        return Request(_alternate_signs(wo[0], len(wt)), wt)
    if kind == "shift":
        return _shift_request(wo[0], wt[0])
    if kind in ("lp2lp", "lp2bs"):
        return _band_request(wo[0], wt, "stop")
    if kind in ("lp2hp", "lp2bp"):
        return _band_request(wo[0], wt, "pass")

    flag = as_pass_flag(arguments["pass_"])
    if kind == "lp2xn":
        return _real_points_request(wo, wt, flag)
    if flag == "pass" and not arguments["exact"]:
        return _band_request(1 - wo[0], wt, flag)  # This is MATLAB's quirk in lp2mb.
    return _band_request(wo[0], wt, flag)


def _shift_request(wo: float, wt: float) -> Request:
    """Describe a real shift as the bandpass or bandstop transformation that equals it."""
    if wo in (0, 1, wt):  # The band would have no width, so iirlp2mb cannot make it.
        return Request(np.array([wo]), np.array([wt]))
    if wt > wo:
        return _band_request(wo, np.array([wt - wo, wt]), "pass")
    return _band_request(wo, np.array([wt, wt + 1 - wo]), "stop")


def _real_points_request(wo: Array, wt: Array, flag: str) -> Request:
    """Describe a call of lp2xn. If wo only alternates in sign, iirlp2mb can make the same call."""
    # The sources for the positive targets, in the order of those targets.
    sources = (wo * np.sign(wt))[np.argsort(np.abs(wt))]
    iirlp2mb = None
    if sources[0] != 0 and (sources == _alternate_signs(sources[0], len(wt))).all():
        iirlp2mb = _band_request(abs(wo[0]), np.abs(wt), flag).iirlp2mb
    return Request(wo, wt, iirlp2mb, allow_negated=True)


def _band_request(wo: float, edges: Array, flag: str) -> Request:
    """Describe a real transformation that moves wo and -wo in turn to the band edges."""
    edges = np.sort(edges)
    if flag == "stop":
        return Request(_alternate_signs(wo, len(edges)), edges, (wo, edges, flag))
    # With 'pass', Octave's iirlp2mb moves 1 minus its argument, so it must be given 1 - wo.
    return Request(_alternate_signs(-wo, len(edges)), edges, (1 - wo, edges, flag))


def _alternate_signs(first: float, count: int) -> Array:
    """Return first, -first, first and so on."""
    return first * (-1.0) ** np.arange(count)
