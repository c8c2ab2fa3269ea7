"""The allpass mapping that stands in for x, the unit delay."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from .._interface.types import Array
from .._numerics.exact import ExactPolynomial


def cispi(w: float) -> complex:
    """Give exp(1j * pi * w), exactly at every quarter turn."""
    quarters = round(2 * w)
    return cmath.rect(1, math.pi * (w - quarters / 2)) * (1, 1j, -1, -1j)[quarters % 4]


class BandWeights(NamedTuple):
    """The constants in the factored form that `Bands` describes."""

    h: complex
    edge_ratio: complex  #: U / L at x = 0.
    pivot: complex  #: den[0], before it is scaled to 1.


class Bands(NamedTuple):
    """A band mapping in factored form, which stays accurate when edges crowd together.

    With U and L the products of exp(j pi w / 2) x - exp(-j pi w / 2) over the upper and
    the lower edges, and h = exp(j pi half_width / 2), it is
    exp(-j pi centre) (U h - L / h) / (U / h - L h).
    """

    lower: list[float]  #: The passbands' lower edges, over the whole circle.
    upper: list[float]  #: Their upper edges.
    wraps: bool  #: Whether a passband spans Nyquist, which negates L.
    half_width: float  #: Half the width of the prototype's passband.
    centre: float = 0.0  #: The centre of the prototype's passband.

    def weights(self) -> BandWeights:
        """Give h, U / L at x = 0, and den[0] before it is scaled to 1."""
        width = math.fsum([*self.upper, *(-w for w in self.lower)])
        h, edge_ratio = cispi(self.half_width / 2), cispi(-width / 2) * (-1 if self.wraps else 1)
        return BandWeights(h, edge_ratio, edge_ratio / h - h)

    def approximate_targets(self, w: float) -> Array:
        """Tell where w lands about each passband, as if the mapping were straight between edges."""
        lower = np.sort(self.lower)
        upper = np.roll(np.sort(self.upper), -self.wraps)
        upper += 2 * (upper < lower)
        targets = np.ravel([lower, upper], order="F")
        periods = 2.0 * np.arange(len(lower))
        sources = np.ravel([periods - self.half_width, periods + self.half_width], order="F")
        # With their mean slope subtracted, the targets are periodic.
        places, slope = periods + w - self.centre, 1 / len(lower)
        offsets = np.interp(places, sources, targets - slope * sources, period=2 * len(lower))
        landed: Array = offsets + slope * places
        return landed

    def evaluate(self, x: Array) -> Array:
        """Evaluate the mapping on the unit circle."""
        h, edge_ratio, _ = self.weights()
        upper, lower = np.full(x.shape, edge_ratio), np.ones(x.shape, complex)
        for low, high in zip(self.lower, self.upper, strict=True):
            upper, lower = upper * (1 - cispi(high) * x), lower * (1 - cispi(low) * x)
            scale = np.abs(upper) + np.abs(lower)
            upper, lower = upper / scale, lower / scale
        value: Array = cispi(-self.centre) * (upper * h - lower / h) / (upper / h - lower * h)
        return value


class Call(NamedTuple):
    """How the caller asked for a mapping."""

    template: str  #: For messages: 'lp2bp({}, wo, wt)'.
    small_wo: tuple[float, ...] = ()  #: wo in hertz, if it could be a fraction of Nyquist.
    nyquist: float = 1.0


class Mapping(NamedTuple):
    """A(x) = num(x) / den(x), with coefficients ascending and of equal length and type."""

    num: Array
    den: Array
    call: Call
    power: int  #: n if the mapping is c * x**n with abs(c) == 1, otherwise 0.
    bands: Bands | None = None
    stable: bool = True  #: If not, a warning has been raised already.
    allpass: bool = True
    exact: tuple[ExactPolynomial, ExactPolynomial] | None = (
        None  #: num and den, where floats would cost digits.
    )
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
        """Give num and den with all the digits that are known."""
        return self.exact or (
            ExactPolynomial.from_floats(self.num),
            ExactPolynomial.from_floats(self.den),
        )

    def evaluate(self, x: Array) -> Array:
        """Evaluate the mapping as it was asked for, rather than as it was rounded."""
        value: Array
        if self.power:
            value = self.num[self.power] * x**self.power
        elif self.bands:
            with np.errstate(all="ignore"):  # Edges that are equal as doubles give 0 / 0.
                value = self.bands.evaluate(x)
        else:
            num, den = self.exact_coefficients()
            value = np.exp(num.log_at(x) - den.log_at(x))
        return value

    def format_call(self, form: str, prototype: str) -> str:
        """Write out the call that applies this mapping to another form."""
        return form + self.call.template.format(prototype)


def monomial(rotation: complex, power: int, call: Call, order: int = 0) -> Mapping:
    """Give rotation * x**power, padded to an order if one is given."""
    size = max(order, power) + 1
    num, den = np.zeros(size, type(rotation)), np.zeros(size, type(rotation))
    num[power], den[0] = rotation, 1
    return Mapping(num, den, call, power)
