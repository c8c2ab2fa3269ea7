"""How large a request may be. docs/conventions.md lists these for users."""

#: Order of a (b, a) result. Exact substitution is quadratic in it.
POLYNOMIAL_ORDER = 512
#: Order of a (b, a) result under a mapping c * x**n, which only moves coefficients.
SPARSE_ORDER = 10_000_000
#: Order of a zero-pole or biquad result.
ROOT_ORDER = 100_000
#: Order of a polynomial whose roots are needed, and of a mapping applied to biquads.
FACTOR_ORDER = 2048
#: Order of a band mapping, or of the user's own mapping when applied to roots.
MAPPING_ORDER = 256
#: Order of an analog result, whose coefficients span too much to be cut short.
ANALOG_ORDER = 128
#: Frequencies in an lp2xn or lp2xc request.
POINTS = 64


def require(what: str, size: int, limit: int, remedy: str = "") -> None:
    """Refuse a size above its limit."""
    if size > limit:
        raise ValueError(f"{what} must be at most {limit}; got {size}. {remedy}".rstrip())
