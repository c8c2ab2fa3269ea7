"""An unsupported form of a MATLAB call raises its own error class, unlike other bad input."""

import numpy as np
import pytest

import iirxform as ix
from iirxform import matlab as ml
from iirxform._interface.errors import NargoutError, NotSupportedError

B, A = [0.5, 0.5], [1, 0.1]


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        (lambda: ix.iirlp2lp(B, A, 0.3, 0.4, nargout=5), NargoutError),
        (lambda: ml.butter(4, 0.3, nargout=4), NargoutError),
        (lambda: ml.butter(4, 0.3, "sos"), NotSupportedError),
        (lambda: ml.butter(4, 0.3, 7), NotSupportedError),
        (lambda: ml.impinvar(1, [1, 1], 1, 1e-3), NotSupportedError),
        (lambda: ml.bilinear(1, 1, 1, 1, 1), NotSupportedError),
        (lambda: ml.filter(np.ones((2, 6)), 1, np.ones(9)), NotSupportedError),
        (lambda: ml.tf2zp(np.ones((2, 2)), A), NotSupportedError),
    ],
)
def test_an_unsupported_call_can_be_caught_as_either_builtin_error(call, expected):
    with pytest.raises(expected) as caught:
        call()
    assert caught.type is expected
    assert isinstance(caught.value, ValueError)
    assert isinstance(caught.value, TypeError)


def test_an_invalid_value_is_not_reported_as_unsupported():
    with pytest.raises(ValueError, match="Wn") as caught:
        ml.butter(4, 1200)
    assert not isinstance(caught.value, NotSupportedError)
