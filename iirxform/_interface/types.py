"""Type aliases shared by the package."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

#: An array of float64 or complex128; which one depends on the filter.
Array: TypeAlias = NDArray[Any]
#: Zeros or poles.
Roots: TypeAlias = NDArray[np.complex128]
#: The gain that goes with them; it is complex only for a complex filter.
Gain: TypeAlias = np.float64 | np.complex128
#: Biquads as they may be given: an array, or that and its gain.
Sections: TypeAlias = ArrayLike | tuple[Array, complex | Array]
#: A filter as (b, a) sections, one after another.
Cascade: TypeAlias = list[tuple[Array, Array]]
