"""The transformations' mappings alone: the allpass filters that stand in for 1/z."""

from __future__ import annotations

from numpy.typing import ArrayLike

from ._checks.precision import check_mapping
from ._interface.types import Array
from ._mapping import transformations
from ._mapping.mapping import Mapping


def _coefficients(mapping: Mapping) -> tuple[Array, Array]:
    check_mapping(mapping)
    return mapping.num, mapping.den


def allpassshift(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    """Give the mapping that `iirshift` applies.

    Parameters
    ----------
    wo, wt, fs
        As in `iirshift`.

    Returns
    -------
    allpass_num, allpass_den : ndarray
        The mapping, ascending in ``x = 1/z``.
    """
    return _coefficients(transformations.shift(wo, wt, fs))


def allpasslp2lp(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    """Give the mapping that `iirlp2lp` applies.

    Parameters
    ----------
    wo, wt, fs
        As in `iirlp2lp`.

    Returns
    -------
    allpass_num, allpass_den : ndarray
        The mapping, ascending in ``x = 1/z``.
    """
    return _coefficients(transformations.lp2lp(wo, wt, fs))


def allpasslp2hp(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    """Give the mapping that `iirlp2hp` applies.

    Parameters
    ----------
    wo, wt, fs
        As in `iirlp2hp`.

    Returns
    -------
    allpass_num, allpass_den : ndarray
        The mapping, ascending in ``x = 1/z``.
    """
    return _coefficients(transformations.lp2hp(wo, wt, fs))


def allpasslp2bp(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    """Give the mapping that `iirlp2bp` applies.

    Parameters
    ----------
    wo, wt, fs
        As in `iirlp2bp`.

    Returns
    -------
    allpass_num, allpass_den : ndarray
        The mapping, ascending in ``x = 1/z``.
    """
    return _coefficients(transformations.lp2bp(wo, wt, fs))


def allpasslp2bs(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    """Give the mapping that `iirlp2bs` applies.

    Parameters
    ----------
    wo, wt, fs
        As in `iirlp2bs`.

    Returns
    -------
    allpass_num, allpass_den : ndarray
        The mapping, ascending in ``x = 1/z``.
    """
    return _coefficients(transformations.lp2bs(wo, wt, fs))


def allpasslp2mb(
    wo: ArrayLike,
    wt: ArrayLike,
    pass_: str = "pass",
    *,
    fs: float | None = None,
    exact: bool | None = None,
) -> tuple[Array, Array]:
    """Give the mapping that `iirlp2mb` applies.

    Parameters
    ----------
    wo, wt, pass_, fs, exact
        As in `iirlp2mb`.

    Returns
    -------
    allpass_num, allpass_den : ndarray
        The mapping, ascending in ``x = 1/z``.
    """
    return _coefficients(transformations.lp2mb(wo, wt, pass_, fs, exact))


def allpasslp2xn(
    wo: ArrayLike, wt: ArrayLike, pass_: str = "pass", *, fs: float | None = None
) -> tuple[Array, Array]:
    """Give the mapping that `iirlp2xn` applies.

    Parameters
    ----------
    wo, wt, pass_, fs
        As in `iirlp2xn`.

    Returns
    -------
    allpass_num, allpass_den : ndarray
        The mapping, ascending in ``x = 1/z``.
    """
    return _coefficients(transformations.lp2xn(wo, wt, pass_, fs))


def allpassshiftc(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    """Give the mapping that `iirshiftc` applies.

    Parameters
    ----------
    wo, wt, fs
        As in `iirshiftc`.

    Returns
    -------
    allpass_num, allpass_den : ndarray
        The mapping, ascending in ``x = 1/z``.
    """
    return _coefficients(transformations.shiftc(wo, wt, fs))


def allpasslp2bpc(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    """Give the mapping that `iirlp2bpc` applies.

    Parameters
    ----------
    wo, wt, fs
        As in `iirlp2bpc`.

    Returns
    -------
    allpass_num, allpass_den : ndarray
        The mapping, ascending in ``x = 1/z``.
    """
    return _coefficients(transformations.lp2bpc(wo, wt, fs))


def allpasslp2bsc(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    """Give the mapping that `iirlp2bsc` applies.

    Parameters
    ----------
    wo, wt, fs
        As in `iirlp2bsc`.

    Returns
    -------
    allpass_num, allpass_den : ndarray
        The mapping, ascending in ``x = 1/z``.
    """
    return _coefficients(transformations.lp2bsc(wo, wt, fs))


def allpasslp2mbc(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    """Give the mapping that `iirlp2mbc` applies.

    Parameters
    ----------
    wo, wt, fs
        As in `iirlp2mbc`.

    Returns
    -------
    allpass_num, allpass_den : ndarray
        The mapping, ascending in ``x = 1/z``.
    """
    return _coefficients(transformations.lp2mbc(wo, wt, fs))


def allpasslp2xc(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    """Give the mapping that `iirlp2xc` applies.

    Parameters
    ----------
    wo, wt, fs
        As in `iirlp2xc`.

    Returns
    -------
    allpass_num, allpass_den : ndarray
        The mapping, ascending in ``x = 1/z``.
    """
    return _coefficients(transformations.lp2xc(wo, wt, fs))


def allpassbpc2bpc(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    """Give the mapping that `iirbpc2bpc` applies.

    Parameters
    ----------
    wo, wt, fs
        As in `iirbpc2bpc`.

    Returns
    -------
    allpass_num, allpass_den : ndarray
        The mapping, ascending in ``x = 1/z``.
    """
    return _coefficients(transformations.bpc2bpc(wo, wt, fs))


def allpassrateup(n: ArrayLike) -> tuple[Array, Array]:
    """Give the mapping that `iirrateup` applies.

    Parameters
    ----------
    n
        As in `iirrateup`.

    Returns
    -------
    allpass_num, allpass_den : ndarray
        The mapping, ascending in ``x = 1/z``.
    """
    return _coefficients(transformations.rateup(n))
