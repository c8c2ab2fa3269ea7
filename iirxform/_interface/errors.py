"""Errors for calls that are valid in MATLAB, but that iirxform does not support."""


class NotSupportedError(ValueError, TypeError):
    """iirxform does not support this form of the call, although MATLAB may.

    The cause can be an argument's value, its type, or the number of arguments. The class therefore
    derives from both `ValueError` and `TypeError`, and a caller can catch it as either.
    """


class NargoutError(NotSupportedError):
    """The function does not support the number of outputs that `nargout` asks for."""
