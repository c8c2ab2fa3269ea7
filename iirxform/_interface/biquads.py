"""The public result type for second-order sections with a separate gain."""

from typing import NamedTuple

from .types import Array


class Biquads(NamedTuple):
    """Second-order sections and their gain, as `tf2sos` and `zp2sos` return them.

    You can unpack it as ``sos, g``, or pass it whole to any function that takes
    :term:`second-order sections`. Unlike a plain tuple, it cannot be mistaken for ``(b, a)``.

    Attributes
    ----------
    sos : ndarray
        The sections, as an array of shape (n, 6).
    g : float
        The gain. It is complex only for a complex filter.

    Examples
    --------
    >>> from iirxform.matlab import Biquads, tf2sos
    >>> biquads = tf2sos([1, 1], [2, -1])
    >>> isinstance(biquads, Biquads), biquads.g
    (True, 0.5)
    """

    sos: Array
    g: complex


Biquads.__module__ = "iirxform.matlab"
