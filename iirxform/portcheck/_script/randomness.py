"""A script's random numbers, from NumPy's legacy stream, so that a port can draw the same."""

from typing import Any

import numpy as np

from ..._interface.arguments import format_value
from ..._interface.types import Array

# rng('shuffle') gives numbers that no port has, but the reruns must draw them again.
_SHUFFLED = 2_718_281_828
_POOL = 4096  # A loop that repeats one call gets up to this many numbers in advance.


class Stream:
    """Starts as ``np.random.seed(0)`` does. `iirxform_random.m` keeps the draws made in advance."""

    def __init__(self) -> None:
        self._source = np.random.RandomState(0)
        self._seed, self._states = 0, [(0, self._source.get_state())]
        self._last: tuple[str, list[Any]] = ("", [])
        self._ahead, self._before = 0, self._source.get_state()

    def answer(self, used: int, name: str, args: list[Any]) -> list[Array]:
        """Return draws as columns, and the shape of one. `used` counts the last draws taken."""
        repeated = used == self._ahead and repr((name, args)) == repr(self._last)
        if used < self._ahead:
            self._source.set_state(self._before)
            self._draw(*self._last, used)
        self._ahead = 0
        if name == "rng" or (args and isinstance(args[0], str) and len(args) > 1):
            return [self._reseed(args if name == "rng" else args[1:]), np.array([1, 2])]
        self._before, self._last = self._source.get_state(), (name, args)
        draws = self._draw(name, args, 1)
        if repeated and (more := min(2 * used, _POOL // max(draws.size, 1))):
            draws = np.concatenate([draws, self._draw(name, args, more)])
        self._ahead = len(draws)
        return [draws.T.reshape(-1, len(draws)), np.array(draws.shape[1:])]

    def _reseed(self, args: list[Any]) -> Array:
        """Seed as rng does. Return the old seed, and a number that restores the old state."""
        self._states.append((self._seed, self._source.get_state()))
        before = np.array([[self._seed], [len(self._states) - 1]])
        if args and isinstance(args[0], dict):
            self._seed, state = self._states[int(args[0]["State"].read().item())]
            self._source.set_state(state)
        elif args:
            word = args[0].lower() if isinstance(args[0], str) else None
            self._seed = 0 if word else int(np.ravel(args[0])[0]) % 2**32
            self._source.seed(_SHUFFLED if word == "shuffle" else self._seed)
        return before

    def _draw(self, name: str, args: list[Any], count: int) -> Array:
        """Return `count` results, along the first axis."""
        if any(isinstance(arg, str) and arg == "like" for arg in args):
            args = args[:-2]
        values = [np.ravel(arg) for arg in args if not isinstance(arg, str)]
        if any(v.dtype.kind != "f" or (v % 1).any() for v in values) or (
            name in ("randi", "randperm") and not values
        ):
            raise ValueError(
                f"{name}: the arguments must be whole numbers; got {format_value(args)}."
            )
        numbers = [v.astype(int).tolist() for v in values]
        if name == "randperm":
            orders = [self._source.permutation(numbers[0][0]) + 1 for _ in range(count)]
            return np.array(orders).reshape(count, 1, numbers[0][0])[..., : numbers[-1][0]]
        bounds = [1, *numbers.pop(0)][-2:] if name == "randi" else []
        shape = [max(size, 0) for sizes in numbers for size in sizes] or [1]
        size = count, *shape * (2 if len(shape) == 1 else 1)
        if bounds:
            return self._source.randint(bounds[0], bounds[1] + 1, size)
        return self._source.randn(*size) if name == "randn" else self._source.rand(*size)
