"""Tell type checkers what each function returns for each value of `nargout`.

`_interface/overloads.py` explains the mechanism.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeAlias, overload

from numpy.typing import ArrayLike as In

from .._interface.biquads import Biquads
from .._interface.overloads import Overloads, Pair, Rate
from .._interface.types import Array, PackedFilter, Roots

if TYPE_CHECKING:
    from matplotlib.figure import Figure

#: An optional argument: a flag, a number or a vector. Both [] and None select the default.
Option: TypeAlias = In | None
#: The zeros, poles and gain of a real filter.
Design: TypeAlias = tuple[Roots, Roots, float]


# fmt: off
class Butter(Overloads, Protocol):
    @overload
    def __call__(self, n: In, Wn: In, *options: Option,
                 nargout: Literal[2] = 2) -> Pair: ...
    @overload
    def __call__(self, n: In, Wn: In, *options: Option,
                 nargout: Literal[3]) -> Design: ...
    @overload
    def __call__(self, n: In, Wn: In, *options: Option,
                 nargout: int) -> Any: ...


class Cheby1(Overloads, Protocol):
    @overload
    def __call__(self, n: In, Rp: In, Wp: In, *options: Option,
                 nargout: Literal[2] = 2) -> Pair: ...
    @overload
    def __call__(self, n: In, Rp: In, Wp: In, *options: Option,
                 nargout: Literal[3]) -> Design: ...
    @overload
    def __call__(self, n: In, Rp: In, Wp: In, *options: Option,
                 nargout: int) -> Any: ...


class Cheby2(Overloads, Protocol):
    @overload
    def __call__(self, n: In, Rs: In, Ws: In, *options: Option,
                 nargout: Literal[2] = 2) -> Pair: ...
    @overload
    def __call__(self, n: In, Rs: In, Ws: In, *options: Option,
                 nargout: Literal[3]) -> Design: ...
    @overload
    def __call__(self, n: In, Rs: In, Ws: In, *options: Option,
                 nargout: int) -> Any: ...


class Ellip(Overloads, Protocol):
    @overload
    def __call__(self, n: In, Rp: In, Rs: In, Wp: In, *options: Option,
                 nargout: Literal[2] = 2) -> Pair: ...
    @overload
    def __call__(self, n: In, Rp: In, Rs: In, Wp: In, *options: Option,
                 nargout: Literal[3]) -> Design: ...
    @overload
    def __call__(self, n: In, Rp: In, Rs: In, Wp: In, *options: Option,
                 nargout: int) -> Any: ...


class Bilinear(Overloads, Protocol):
    @overload
    def __call__(self, *args: Option,
                 nargout: Literal[2] = 2) -> Pair: ...
    @overload
    def __call__(self, *args: Option,
                 nargout: Literal[3]) -> tuple[Roots, Roots, complex]: ...
    @overload
    def __call__(self, *args: Option,
                 nargout: int) -> Any: ...


class Estimate(Overloads, Protocol):
    @overload
    def __call__(self, Wp: In, Ws: In, Rp: In, Rs: In, *options: Option,
                 nargout: Literal[2] = 2) -> tuple[int, float | Array]: ...
    @overload
    def __call__(self, Wp: In, Ws: In, Rp: In, Rs: In, *options: Option,
                 nargout: Literal[1]) -> int: ...
    @overload
    def __call__(self, Wp: In, Ws: In, Rp: In, Rs: In, *options: Option,
                 nargout: int) -> Any: ...


class Response(Overloads, Protocol):
    @overload
    def __call__(self, b: PackedFilter, *args: Option, fs: Rate = None,
                 nargout: Literal[2] = 2) -> Pair: ...
    @overload
    def __call__(self, b: PackedFilter, *args: Option, fs: Rate = None,
                 nargout: Literal[1]) -> Array: ...
    @overload
    def __call__(self, b: PackedFilter, *args: Option, fs: Rate = None,
                 nargout: Literal[0]) -> Figure: ...
    @overload
    def __call__(self, b: PackedFilter, *args: Option, fs: Rate = None,
                 nargout: int) -> Any: ...


class Freqs(Overloads, Protocol):
    @overload
    def __call__(self, b: In, a: In, w: Option = None, *,
                 nargout: Literal[2] = 2) -> Pair: ...
    @overload
    def __call__(self, b: In, a: In, w: Option = None, *,
                 nargout: Literal[1]) -> Array: ...
    @overload
    def __call__(self, b: In, a: In, w: Option = None, *,
                 nargout: Literal[0]) -> Figure: ...
    @overload
    def __call__(self, b: In, a: In, w: Option = None, *,
                 nargout: int) -> Any: ...


class Fir1(Overloads, Protocol):
    @overload
    def __call__(self, n: In, Wn: In, *options: Option,
                 nargout: Literal[1] = 1) -> Array: ...
    @overload
    def __call__(self, n: In, Wn: In, *options: Option,
                 nargout: Literal[2]) -> tuple[Array, float]: ...
    @overload
    def __call__(self, n: In, Wn: In, *options: Option,
                 nargout: int) -> Any: ...


class Firpm(Overloads, Protocol):
    @overload
    def __call__(self, n: In, f: In, a: In, w: Option | set[int] = None, *others: Option | set[int],
                 nargout: Literal[1] = 1) -> Array: ...
    @overload
    def __call__(self, n: In, f: In, a: In, w: Option | set[int] = None, *others: Option | set[int],
                 nargout: Literal[2]) -> tuple[Array, float]: ...
    @overload
    def __call__(self, n: In, f: In, a: In, w: Option | set[int] = None, *others: Option | set[int],
                 nargout: int) -> Any: ...


class Filter(Overloads, Protocol):
    @overload
    def __call__(self, b: PackedFilter, a: Option = None, x: Option = None, zi: Option = None,
                 dim: int | None = None, *, nargout: Literal[1] = 1) -> Array: ...
    @overload
    def __call__(self, b: PackedFilter, a: Option = None, x: Option = None, zi: Option = None,
                 dim: int | None = None, *, nargout: Literal[2]) -> Pair: ...
    @overload
    def __call__(self, b: PackedFilter, a: Option = None, x: Option = None, zi: Option = None,
                 dim: int | None = None, *, nargout: int) -> Any: ...


class Ctffilt(Overloads, Protocol):
    @overload
    def __call__(self, B: PackedFilter, *args: Option, zi: Option = None, Dimension: Option = None,
                 nargout: Literal[1] = 1) -> Array: ...
    @overload
    def __call__(self, B: PackedFilter, *args: Option, zi: Option = None, Dimension: Option = None,
                 nargout: Literal[2]) -> Pair: ...
    @overload
    def __call__(self, B: PackedFilter, *args: Option, zi: Option = None, Dimension: Option = None,
                 nargout: int) -> Any: ...


class Zp2ctf(Overloads, Protocol):
    @overload
    def __call__(self, z: In, p: In, k: In = 1, *pairs: Option, SectionOrder: Option = None,
                 Direction: str | None = None, Scale: str | None = None,
                 nargout: Literal[2] = 2) -> Pair: ...
    @overload
    def __call__(self, z: In, p: In, k: In = 1, *pairs: Option, SectionOrder: Option = None,
                 Direction: str | None = None, Scale: str | None = None,
                 nargout: Literal[3]) -> tuple[Array, Array, float]: ...
    @overload
    def __call__(self, z: In, p: In, k: In = 1, *pairs: Option, SectionOrder: Option = None,
                 Direction: str | None = None, Scale: str | None = None,
                 nargout: int) -> Any: ...


class Tf2sos(Overloads, Protocol):
    @overload
    def __call__(self, b: In, a: In, *options: Option,
                 nargout: Literal[2] = 2) -> Biquads: ...
    @overload
    def __call__(self, b: In, a: In, *options: Option,
                 nargout: Literal[1]) -> Array: ...
    @overload
    def __call__(self, b: In, a: In, *options: Option,
                 nargout: int) -> Any: ...


class Zp2sos(Overloads, Protocol):
    @overload
    def __call__(self, z: In, p: In, k: In = 1, *options: Option,
                 nargout: Literal[2] = 2, interleave: bool = False) -> Biquads: ...
    @overload
    def __call__(self, z: In, p: In, k: In = 1, *options: Option,
                 nargout: Literal[1], interleave: bool = False) -> Array: ...
    @overload
    def __call__(self, z: In, p: In, k: In = 1, *options: Option,
                 nargout: int, interleave: bool = False) -> Any: ...
# fmt: on
