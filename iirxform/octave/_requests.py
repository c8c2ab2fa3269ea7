"""What a call asks for, restated apart from the solver so that Octave can check it."""

from typing import Any, NamedTuple

import numpy as np

from .._interface.arguments import as_choice, as_vector
from .._interface.frequencies import nyquist
from .._interface.types import Array


class Request(NamedTuple):
    """Frequencies that must land, and the same call to Octave's iirlp2mb if there is one."""

    sources: Array
    targets: Array
    iirlp2mb: tuple[float, Array, str] | None = None
    mirrored: bool = False  #: Whether landing every -source will do as well.


def restate(kind: str, arguments: dict[str, Any]) -> Request:
    """Restate a call of a kind, such as 'lp2bp', once it has passed the function's checks."""
    if kind == "ftransf":
        return Request(np.zeros(0), np.zeros(0))
    if kind == "rateup":
        return Request(np.array([0, 0.5]), np.array([0, 0.5]) / as_vector("n", arguments["n"]))
    wo, wt = (as_vector(key, arguments[key]) / nyquist(arguments["fs"]) for key in ("wo", "wt"))
    if kind in ("shiftc", "lp2xc", "bpc2bpc"):
        return Request(wo, wt)
    if kind in ("lp2bpc", "lp2mbc", "lp2bsc"):
        return Request(_alternating(wo[0] if kind == "lp2bsc" else -wo[0], wt), wt)
    if kind == "shift":
        old, new = wo[0], wt[0]
        if new == old:
            return Request(wo, wt)
        edges = np.array([new - old, new] if new > old else [new, new + 1 - old])
        return _bands(old, edges, "pass" if new > old else "stop")

    flag = "stop" if kind in ("lp2lp", "lp2bs") else "pass"
    flag = as_choice("pass_", arguments.get("pass_", flag), ("pass", "stop"))
    if kind == "lp2xn":
        by_edge = (wo * np.sign(wt))[np.argsort(np.abs(wt))]
        if by_edge[0] and (by_edge == _alternating(by_edge[0], wt)).all():
            return Request(wo, wt, _bands(abs(wo[0]), np.abs(wt), flag).iirlp2mb, mirrored=True)
        return Request(wo, wt, mirrored=True)
    quirk = kind == "lp2mb" and flag == "pass" and not arguments["exact"]
    return _bands(1 - wo[0] if quirk else wo[0], wt, flag)


def _bands(feature: float, edges: Array, flag: str) -> Request:
    edges = np.sort(edges)
    if flag == "stop":
        return Request(_alternating(feature, edges), edges, (feature, edges, flag))
    return Request(_alternating(-feature, edges), edges, (1 - feature, edges, flag))


def _alternating(first: float, edges: Array) -> Array:
    return first * (-1.0) ** np.arange(len(edges))
