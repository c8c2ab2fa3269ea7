"""Type overloads for the functions whose number of results depends on `nargout`.

Functions with the same arguments share one set of overloads. A decorator such as ``@IirMove.typed``
attaches the set. The decorator returns the function unchanged, so help() and editors show the real
function.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Literal, Protocol, Self, TypeAlias, TypeVar, cast, overload

from numpy.typing import ArrayLike as In

from .types import Array, FilterObject, Gain, PackedFilter, PassFlag, Roots, System

#: The packed filters whose result has the same type. A list of sections gives an array.
_Packed: TypeAlias = Array | tuple[Any, ...] | System | FilterObject
Form = TypeVar("Form", bound=_Packed)
Rate: TypeAlias = float | None
Flag: TypeAlias = bool | None
Pair: TypeAlias = tuple[Array, Array]
Zpk: TypeAlias = tuple[Roots, Roots, Gain]
_Zpk4: TypeAlias = tuple[Roots, Roots, Gain, Array]
_Zpk5: TypeAlias = tuple[Roots, Roots, Gain, Array, Array]


class Overloads(Protocol):
    """The type of a function. Each subclass lists the function's overloads in ``__call__``."""

    __name__: str
    __qualname__: str

    @classmethod
    def typed(cls, function: Callable[..., object]) -> Self:
        """Return the function unchanged, with these overloads as its type."""
        return cast("Self", function)


# fmt: off
class IirMove(Overloads, Protocol):
    @overload
    def __call__(self, b: In, a: In, wo: In, wt: In, *,
                 nargout: Literal[2] = 2, fs: Rate = None) -> Pair: ...
    @overload
    def __call__(self, b: In, a: In, wo: In, wt: In, *,
                 nargout: int, fs: Rate = None) -> tuple[Array, ...]: ...
    @overload
    def __call__(self, Hd: Form, /, wo: In, wt: In, *,
                 nargout: Literal[1] = 1, fs: Rate = None) -> Form: ...
    @overload
    def __call__(self, Hd: PackedFilter, /, wo: In, wt: In, *,
                 nargout: int = 1, fs: Rate = None) -> Any: ...


class IirPoints(Overloads, Protocol):
    @overload
    def __call__(self, Hd: Form, /, wo: In, wt: In, pass_: PassFlag = "pass", *,
                 nargout: Literal[1] = 1, fs: Rate = None) -> Form: ...
    @overload
    def __call__(self, Hd: PackedFilter, /, wo: In, wt: In, pass_: PassFlag = "pass", *,
                 nargout: int = 1, fs: Rate = None) -> Any: ...
    @overload
    def __call__(self, b: In, a: In, wo: In, wt: In, pass_: PassFlag = "pass", *,
                 nargout: Literal[2] = 2, fs: Rate = None) -> Pair: ...
    @overload
    def __call__(self, b: In, a: In, wo: In, wt: In, pass_: PassFlag = "pass", *,
                 nargout: int, fs: Rate = None) -> tuple[Array, ...]: ...


class IirMultiband(Overloads, Protocol):
    @overload
    def __call__(self, Hd: Form, /, wo: In, wt: In, pass_: PassFlag = "pass", *,
                 nargout: Literal[1] = 1, fs: Rate = None, exact: Flag = None) -> Form: ...
    @overload
    def __call__(self, Hd: PackedFilter, /, wo: In, wt: In, pass_: PassFlag = "pass", *,
                 nargout: int = 1, fs: Rate = None, exact: Flag = None) -> Any: ...
    @overload
    def __call__(self, b: In, a: In, wo: In, wt: In, pass_: PassFlag = "pass", *,
                 nargout: Literal[2] = 2, fs: Rate = None, exact: Flag = None) -> Pair: ...
    @overload
    def __call__(self, b: In, a: In, wo: In, wt: In, pass_: PassFlag = "pass", *,
                 nargout: int, fs: Rate = None, exact: Flag = None) -> tuple[Array, ...]: ...


class IirRepeat(Overloads, Protocol):
    @overload
    def __call__(self, b: In, a: In, n: In, *,
                 nargout: Literal[2] = 2) -> Pair: ...
    @overload
    def __call__(self, b: In, a: In, n: In, *,
                 nargout: int) -> tuple[Array, ...]: ...
    @overload
    def __call__(self, Hd: Form, /, n: In, *,
                 nargout: Literal[1] = 1) -> Form: ...
    @overload
    def __call__(self, Hd: PackedFilter, /, n: In, *,
                 nargout: int = 1) -> Any: ...


class IirCustom(Overloads, Protocol):
    @overload  # The types alone do not show whether two arrays are b and a, or Hd and a mapping.
    def __call__(self, Hd: _Packed, /, allpass_num: In | None = None,
                 allpass_den: In | None = None) -> Any: ...
    @overload
    def __call__(self, b: In, a: In, allpass_num: In | None = None,
                 allpass_den: In | None = None) -> Pair: ...


class ZpkMove(Overloads, Protocol):
    @overload
    def __call__(self, z: In, p: In, k: In, wo: In, wt: In, *,
                 nargout: Literal[3] = 3, fs: Rate = None) -> Zpk: ...
    @overload
    def __call__(self, z: In, p: In, k: In, wo: In, wt: In, *,
                 nargout: Literal[4], fs: Rate = None) -> _Zpk4: ...
    @overload
    def __call__(self, z: In, p: In, k: In, wo: In, wt: In, *,
                 nargout: Literal[5], fs: Rate = None) -> _Zpk5: ...
    @overload
    def __call__(self, z: In, p: In, k: In, wo: In, wt: In, *,
                 nargout: int, fs: Rate = None) -> tuple[Any, ...]: ...


class ZpkPoints(Overloads, Protocol):
    @overload
    def __call__(self, z: In, p: In, k: In, wo: In, wt: In, pass_: PassFlag = "pass", *,
                 nargout: Literal[3] = 3, fs: Rate = None) -> Zpk: ...
    @overload
    def __call__(self, z: In, p: In, k: In, wo: In, wt: In, pass_: PassFlag = "pass", *,
                 nargout: Literal[4], fs: Rate = None) -> _Zpk4: ...
    @overload
    def __call__(self, z: In, p: In, k: In, wo: In, wt: In, pass_: PassFlag = "pass", *,
                 nargout: Literal[5], fs: Rate = None) -> _Zpk5: ...
    @overload
    def __call__(self, z: In, p: In, k: In, wo: In, wt: In, pass_: PassFlag = "pass", *,
                 nargout: int, fs: Rate = None) -> tuple[Any, ...]: ...


class ZpkMultiband(Overloads, Protocol):
    @overload
    def __call__(self, z: In, p: In, k: In, wo: In, wt: In, pass_: PassFlag = "pass", *,
                 nargout: Literal[3] = 3, fs: Rate = None, exact: Flag = None) -> Zpk: ...
    @overload
    def __call__(self, z: In, p: In, k: In, wo: In, wt: In, pass_: PassFlag = "pass", *,
                 nargout: Literal[4], fs: Rate = None, exact: Flag = None) -> _Zpk4: ...
    @overload
    def __call__(self, z: In, p: In, k: In, wo: In, wt: In, pass_: PassFlag = "pass", *,
                 nargout: Literal[5], fs: Rate = None, exact: Flag = None) -> _Zpk5: ...
    @overload
    def __call__(self, z: In, p: In, k: In, wo: In, wt: In, pass_: PassFlag = "pass", *,
                 nargout: int, fs: Rate = None, exact: Flag = None) -> tuple[Any, ...]: ...


class ZpkRepeat(Overloads, Protocol):
    @overload
    def __call__(self, z: In, p: In, k: In, n: In, *,
                 nargout: Literal[3] = 3) -> Zpk: ...
    @overload
    def __call__(self, z: In, p: In, k: In, n: In, *,
                 nargout: Literal[4]) -> _Zpk4: ...
    @overload
    def __call__(self, z: In, p: In, k: In, n: In, *,
                 nargout: Literal[5]) -> _Zpk5: ...
    @overload
    def __call__(self, z: In, p: In, k: In, n: In, *,
                 nargout: int) -> tuple[Any, ...]: ...
# fmt: on
