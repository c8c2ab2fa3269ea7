"""MATLAB's dfilt objects, and their conversion from and to the library's representations."""

from __future__ import annotations

from functools import partial, reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._checks.representable import check_coefficients
from .._interface import arguments
from .._interface.errors import NotSupportedError
from .._interface.types import Array, FilterObject, Sections
from .._numerics.arrays import pad_to_length, trim_trailing_zeros
from .._numerics.marginal import poles_on_circle
from .._numerics.response import log_cascade
from .._numerics.stability import all_inside_circle
from .coefficients import as_biquads, as_scale_values, scale_biquads, split_biquads_and_gain
from .representations import DigitalFilter, Polynomials, SecondOrderSections, Stages


class dfilt(FilterObject):
    """A filter object, as in MATLAB. Make one with a constructor such as ``dfilt.df2t(b, a)``.

    The object is a :term:`packed filter`, and it cannot be changed. Every structure runs as
    `filter` or `ctffilt` does, in double precision. It keeps no state between calls.

    Attributes
    ----------
    Numerator, Denominator : ndarray
        The coefficients of a direct form. An FIR structure has only a numerator.
    sosMatrix, ScaleValues : ndarray
        The second-order sections, and a gain for each section and then for the output.
    Stage : tuple of dfilt
        The filters of a cascade, in order.
    PersistentMemory : bool
        This is always False.

    Examples
    --------
    >>> from iirxform.matlab import dfilt, iirlp2hp
    >>> iirlp2hp(dfilt.df2t([0.25, 0.25], [1, -0.5]), 0.5, 0.5)
    dfilt.df2t(
        Numerator=[ 0.25, -0.25],
        Denominator=[1. , 0.5],
    )
    """

    Numerator: Array
    Denominator: Array
    sosMatrix: Array
    ScaleValues: Array
    Stage: tuple[dfilt, ...]
    PersistentMemory = False
    _structure: str  #: The name of the constructor.

    def __init__(self) -> None:
        raise TypeError("dfilt must be made with a constructor, such as dfilt.df2t(b, a).")

    @staticmethod
    def df1(b: ArrayLike, a: ArrayLike) -> dfilt:
        """Return a filter in direct form I."""
        return _direct_form("df1", b, a)

    @staticmethod
    def df2(b: ArrayLike, a: ArrayLike) -> dfilt:
        """Return a filter in direct form II."""
        return _direct_form("df2", b, a)

    @staticmethod
    def df1t(b: ArrayLike, a: ArrayLike) -> dfilt:
        """Return a filter in transposed direct form I."""
        return _direct_form("df1t", b, a)

    @staticmethod
    def df2t(b: ArrayLike, a: ArrayLike) -> dfilt:
        """Return a filter in transposed direct form II."""
        return _direct_form("df2t", b, a)

    @staticmethod
    def dffir(b: ArrayLike) -> dfilt:
        """Return an FIR filter in direct form."""
        return _create("dffir", Numerator=arguments.as_vector("b", b))

    @staticmethod
    def dffirt(b: ArrayLike) -> dfilt:
        """Return an FIR filter in transposed direct form."""
        return _create("dffirt", Numerator=arguments.as_vector("b", b))

    @staticmethod
    def df1sos(s: Sections, g: ArrayLike | None = None) -> dfilt:
        """Return second-order sections `s` with the gains `g`, in direct form I."""
        return _biquads("df1sos", s, g)

    @staticmethod
    def df2sos(s: Sections, g: ArrayLike | None = None) -> dfilt:
        """Return second-order sections `s` with the gains `g`, in direct form II."""
        return _biquads("df2sos", s, g)

    @staticmethod
    def df1tsos(s: Sections, g: ArrayLike | None = None) -> dfilt:
        """Return second-order sections `s` with the gains `g`, in transposed direct form I."""
        return _biquads("df1tsos", s, g)

    @staticmethod
    def df2tsos(s: Sections, g: ArrayLike | None = None) -> dfilt:
        """Return second-order sections `s` with the gains `g`, in transposed direct form II."""
        return _biquads("df2tsos", s, g)

    @staticmethod
    def cascade(*stages: dfilt) -> dfilt:
        """Return the filters in series."""
        if not (stages and all(isinstance(stage, dfilt) for stage in stages)):
            raise TypeError(f"stages must be dfilt objects; got {arguments.format_value(stages)}.")
        return _create("cascade", Stage=stages)

    def tf(self) -> tuple[Array, Array]:
        """Return ``b, a``. If multiplying the sections out is inaccurate, you get a warning."""
        held = read_dfilt(self)
        sections = held.sections
        b, a = (np.array(reduce(np.convolve, side)) for side in zip(*sections, strict=True))
        if hasattr(self, "Numerator"):
            return b, a
        length = max(len(trim_trailing_zeros(b)), len(trim_trailing_zeros(a)))
        b, a = pad_to_length(b[:length], length), pad_to_length(a[:length], length)
        poles = held.all_poles
        if len(sections) > 1 and all_inside_circle(poles) and not poles_on_circle(poles):
            remedy = "Pass the dfilt object itself instead."
            check_coefficients(b, a, partial(log_cascade, sections), poles, remedy)
        return b, a

    def __setattr__(self, name: str, value: object) -> None:
        if name not in ("PersistentMemory", "States", "Arithmetic"):
            raise AttributeError(f"a dfilt cannot be changed; got a new {name}. Make a new dfilt.")
        is_default = str(value).lower() in ("false", "0", "double") and name != "States"
        if not is_default:
            raise NotSupportedError(
                f"{name} must keep its default; got {arguments.format_value(value)}. Persistent "
                "state and arithmetic other than double precision are not supported. To filter in "
                "blocks, pass the state along: y, zi = filter(Hd, x, zi, nargout=2)."
            )

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"a dfilt cannot be changed; got the deletion of {name}.")

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():  # This also runs for a copy and for a loaded pickle.
            if isinstance(value, np.ndarray):
                value = value.copy()
                value.flags.writeable = False
            vars(self)[name] = value

    def __repr__(self) -> str:
        items = [repr(stage) for stage in getattr(self, "Stage", ())]
        for name, value in vars(self).items():
            if isinstance(value, np.ndarray):
                items.append(f"{name}={np.array2string(value, separator=', ', prefix=name + '=')}")
        body = "".join(f"\n{item}," for item in items).replace("\n", "\n    ")
        return f"dfilt.{self._structure}({body}\n)"


def _create(structure: str, **properties: Any) -> dfilt:
    result = object.__new__(dfilt)
    result.__setstate__({"_structure": structure, **properties})
    return result


def _direct_form(structure: str, b: object, a: object) -> dfilt:
    num, den = arguments.as_vector("b", b), arguments.as_denominator("a", a)
    return _create(structure, Numerator=num, Denominator=den)


def _biquads(structure: str, s: object, g: object) -> dfilt:
    table, g = split_biquads_and_gain("s", s) if g is None else (as_biquads("s", s), g)
    gains = as_scale_values(1 if arguments.is_default(g) else g, len(table))
    return _create(structure, sosMatrix=table, ScaleValues=gains)


#: The names of the constructors.
STRUCTURES = [name for name, value in vars(dfilt).items() if isinstance(value, staticmethod)]


def list_properties(Hd: dfilt) -> tuple[str, dict[str, Any]]:
    """Return an object's structure and its properties. As in MATLAB, ScaleValues is a column."""
    properties = {"PersistentMemory": False, **vars(Hd)}
    if "ScaleValues" in properties:
        properties["ScaleValues"] = np.c_[Hd.ScaleValues]
    return str(properties.pop("_structure")), properties


def from_properties(structure: str, properties: dict[str, Any]) -> dfilt:
    """Return the object that has these properties, with the checks of its constructor."""
    others = dict(properties)
    names = ("Numerator", "Denominator", "sosMatrix", "ScaleValues")
    parts = [*others.pop("Stage", ()), *(others.pop(name) for name in names if name in others)]
    Hd: dfilt = getattr(dfilt, structure)(*parts)
    for name, value in others.items():
        setattr(Hd, name, np.squeeze(value))
    return Hd


def read_dfilt(Hd: dfilt) -> DigitalFilter:
    """Return the filter that an object holds."""
    if hasattr(Hd, "Stage"):
        return Stages([read_dfilt(stage) for stage in Hd.Stage])
    if hasattr(Hd, "sosMatrix"):
        return SecondOrderSections(scale_biquads(Hd.sosMatrix, Hd.ScaleValues))
    return Polynomials([(Hd.Numerator, getattr(Hd, "Denominator", np.ones(1)))])


def build_dfilt(original: dfilt, parts: tuple[Any, ...]) -> dfilt:
    """Return an object with the original's structure, unless an FIR filter has gained poles."""
    structure = original._structure
    if structure == "cascade":
        pairs = zip(original.Stage, parts, strict=True)
        return dfilt.cascade(*(build_dfilt(stage, result.parts()) for stage, result in pairs))
    if len(parts) == 1:
        return _biquads(structure, parts[0], None)
    b, a = parts
    if structure.startswith("dffir") and not a[1:].any():
        return _create(structure, Numerator=b)
    return _direct_form(structure.replace("dffir", "df2"), b, a)
