"""The allpass mapping, which replaces the unit delay x = 1 / z in a filter."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from .._interface.types import Array
from .._numerics.exact import ExactPolynomial


def cispi(w: float) -> complex:
    """Return exp(1j * pi * w). The result is exact when w is a multiple of 0.5."""
    quarters = round(2 * w)
    return cmath.rect(1, math.pi * (w - quarters / 2)) * (1, 1j, -1, -1j)[quarters % 4]


class BandWeights(NamedTuple):
    """The constants in the factored form that `Bands` describes."""

    h: complex
    edge_ratio: complex  #: U / L at x = 0.
    pivot: complex  #: den[0], before it is scaled to 1.


class Bands(NamedTuple):
    """A band mapping in factored form, which stays accurate when edges are close together.

    The module `solver` gives the formula, and defines U, L and h. Its wo is `half_width`.
    """

    lower: list[float]  #: The lower edges of the passbands, over the whole unit circle.
    upper: list[float]  #: The upper edges of the passbands.
    wraps: bool  #: Whether a passband includes Nyquist, which changes the sign of L.
    half_width: float  #: Half the width of the prototype's passband.
    centre: float = 0.0  #: The centre of the prototype's passband.

    def weights(self) -> BandWeights:
        """Return the constants of the factored form."""
        width = math.fsum([*self.upper, *(-w for w in self.lower)])
        h = cispi(self.half_width / 2)
        edge_ratio = cispi(-width / 2) * (-1 if self.wraps else 1)
        return BandWeights(h, edge_ratio, edge_ratio / h - h)

    def approximate_targets(self, w: float) -> Array:
        """Return the frequency that w maps to near each passband, interpolated between edges."""
        lower = np.sort(self.lower)
        upper = np.roll(np.sort(self.upper), -1 if self.wraps else 0)
        upper = np.where(upper < lower, upper + 2, upper)  # That band continues past Nyquist.
        targets = np.ravel([lower, upper], order="F")
        periods = 2.0 * np.arange(len(lower))
        sources = np.ravel([periods - self.half_width, periods + self.half_width], order="F")
        # With their mean slope subtracted, the targets are periodic.
        places, slope = periods + w - self.centre, 1 / len(lower)
        offsets = np.interp(places, sources, targets - slope * sources, period=2 * len(lower))
        landed: Array = offsets + slope * places
        return landed

    def evaluate(self, x: Array) -> Array:
        """Return the mapping's values at points on the unit circle."""
        h, edge_ratio, _ = self.weights()
        upper, lower = np.full(x.shape, edge_ratio), np.ones(x.shape, complex)
        for low, high in zip(self.lower, self.upper, strict=True):
            upper, lower = upper * (1 - cispi(high) * x), lower * (1 - cispi(low) * x)
            scale = np.abs(upper) + np.abs(lower)
            upper, lower = upper / scale, lower / scale
        value: Array = cispi(-self.centre) * (upper * h - lower / h) / (upper / h - lower * h)
        return value


class Call(NamedTuple):
    """A record of the call that asked for a mapping, for use in messages."""

    template: str  #: The call without its prefix and prototype, such as 'lp2bp({}, wo, wt)'.
    #: wo in hertz, if it is small enough to be a normalized frequency.
    small_wo: tuple[float, ...] = ()
    nyquist: float = 1.0
    biquads: str = "tf2sos(b, a)"  #: How to pass the prototype to an sos* function.


class Mapping(NamedTuple):
    """A(x) = num(x) / den(x). The coefficients ascend in x, and have equal lengths and dtypes."""

    num: Array
    den: Array
    call: Call
    power: int  #: n if the mapping is c * x**n with abs(c) == 1, otherwise 0.
    bands: Bands | None = None
    stable: bool = True  #: If this is False, a warning has already been raised.
    allpass: bool = True
    #: num and den with extra precision, if rounding them would lose accuracy.
    exact: tuple[ExactPolynomial, ExactPolynomial] | None = None
    shift: int | None = None  #: For a real shift, the sign of wt - wo.

    @property
    def order(self) -> int:
        """The factor by which the mapping multiplies a filter's order."""
        return len(self.den) - 1

    @property
    def real(self) -> bool:
        """Whether a real filter stays real."""
        return self.den.dtype.kind == "f"

    def exact_coefficients(self) -> tuple[ExactPolynomial, ExactPolynomial]:
        """Return num and den with all the digits that are known."""
        if self.exact is not None:
            return self.exact
        return ExactPolynomial.from_floats(self.num), ExactPolynomial.from_floats(self.den)

    def evaluate(self, x: Array) -> Array:
        """Return the values of the requested mapping, without the rounding of its coefficients."""
        value: Array
        if self.power:
            value = self.num[self.power] * x**self.power
        elif self.bands:
            with np.errstate(all="ignore"):  # Edges that round to the same value give 0 / 0.
                value = self.bands.evaluate(x)
        else:
            num, den = self.exact_coefficients()
            value = np.exp(num.log_at(x) - den.log_at(x))
        return value

    def format_call(self, form: str, prototype: str) -> str:
        """Return the text of the call that applies this mapping to another representation."""
        return form + self.call.template.format(prototype)

    def advise_biquads(self) -> str:
        """Return the sentence that recommends the sos* function instead of the iir* function."""
        return f"Use second-order sections instead: {self.format_call('sos', self.call.biquads)}."


def monomial(rotation: complex, power: int, call: Call, order: int = 0) -> Mapping:
    """Return the mapping rotation * x**power, padded with zeros to `order` if that is given."""
    size = max(order, power) + 1
    num, den = np.zeros(size, type(rotation)), np.zeros(size, type(rotation))
    num[power], den[0] = rotation, 1
    return Mapping(num, den, call, power)
