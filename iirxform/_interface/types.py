"""Type aliases shared by the package."""

from typing import Any, Never, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray


class FilterObject:
    """The base class of dfilt, which lets the lower layers name that type."""


class System(Protocol):
    """A system object of SciPy or python-control."""

    @property
    def poles(self) -> Any:
        """The poles in SciPy, and a method that returns them in python-control."""


#: An array of float64 for a real filter, or of complex128 for a complex filter.
Array: TypeAlias = NDArray[Any]
#: Zeros or poles.
Roots: TypeAlias = NDArray[np.complex128]
#: The gain of a filter in zero-pole-gain form. It is complex only for a complex filter.
Gain: TypeAlias = np.float64 | np.complex128
#: 'pass' or 'stop'. Both [] and None select the default.
PassFlag: TypeAlias = str | list[Never] | None
#: Second-order sections as a caller may pass them: an array, or the pair (sos, g).
Sections: TypeAlias = ArrayLike | tuple[Array, complex | Array]
#: A whole filter in one argument. docs/conventions.md lists the forms.
PackedFilter: TypeAlias = ArrayLike | tuple[Any, ...] | System | FilterObject
#: A filter as a list of (b, a) sections in series.
Cascade: TypeAlias = list[tuple[Array, Array]]
#: A cascade whose coefficients are tuples, so that it can be the key of a cache.
FrozenCascade: TypeAlias = tuple[tuple[tuple[complex, ...], tuple[complex, ...]], ...]
