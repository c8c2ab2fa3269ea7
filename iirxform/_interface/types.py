"""Type aliases shared by the package."""

from typing import Any, TypeAlias

from numpy.typing import NDArray

#: An array of float64 or complex128; which one depends on the filter.
Array: TypeAlias = NDArray[Any]
