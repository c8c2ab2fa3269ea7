"""Type aliases shared by the package."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

#: An array of float64 or complex128; which one depends on the filter.
Array: TypeAlias = NDArray[Any]
#: Zeros or poles.
Roots: TypeAlias = NDArray[np.complex128]
#: The gain that goes with them; it is complex only for a complex filter.
Gain: TypeAlias = np.float64 | np.complex128
