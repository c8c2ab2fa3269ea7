"""The public result type for second-order sections with a separate gain."""

from typing import NamedTuple

from .types import Array


class Biquads(NamedTuple):
    """Biquads and their gain, as `tf2sos` and `zp2sos` give them.

    It unpacks as ``[sos, g]``, and every function that takes biquads takes it whole. Unlike a
    bare pair, it cannot be mistaken for ``(b, a)``.

    Attributes
    ----------
    sos : ndarray
        The biquads, of shape (n, 6).
    g : float
        The gain. It is complex only for a complex filter.

    Examples
    --------
    >>> biquads = tf2sos([1, 1], [2, -1])
    >>> isinstance(biquads, Biquads), biquads.g
    (True, 0.5)
    """

    sos: Array
    g: complex


Biquads.__module__ = "iirxform.matlab"
