"""The dfilt object. test_packed.py passes it to every function."""

import copy
import pickle

import numpy as np
import pytest
from scipy import signal

from iirxform import matlab as ml
from iirxform.matlab import dfilt

from .helpers import A, B, assert_close

SOS = signal.butter(5, 0.3, output="sos")
TAPS = signal.firwin(9, 0.4)
X = np.random.default_rng(0).normal(size=200)


@pytest.mark.parametrize("structure", ["df1", "df2", "df1t", "df2t"])
def test_direct_forms(structure):
    Hd = getattr(dfilt, structure)([B], np.c_[A])
    assert_close((Hd.Numerator, Hd.Denominator), (B, A), 0)
    assert_close(Hd.tf(), (B, A), 0)
    assert_close(ml.filter(Hd, X), signal.lfilter(B, A, X))
    assert Hd.PersistentMemory is False
    assert not hasattr(Hd, "sosMatrix")
    assert repr(ml.iirlp2hp(Hd, 0.3, 0.4)).startswith(f"dfilt.{structure}(")


@pytest.mark.parametrize("structure", ["df1sos", "df2sos", "df1tsos", "df2tsos"])
@pytest.mark.parametrize(
    ("g", "scale_values"),
    [(None, [1, 1, 1, 1]), ([], [1, 1, 1, 1]), (2, [2, 1, 1, 1]), ([2, 3], [2, 3, 1, 1])],
)
def test_second_order_sections(structure, g, scale_values):
    Hd = getattr(dfilt, structure)(SOS, g)
    assert (Hd.sosMatrix.tolist(), Hd.ScaleValues.tolist()) == (SOS.tolist(), scale_values)
    b, a = signal.butter(5, 0.3)
    assert_close(Hd.tf(), (np.prod(scale_values) * b, a))
    assert repr(ml.iirlp2bp(Hd, 0.3, [0.2, 0.4])).startswith(f"dfilt.{structure}(")


def test_the_result_of_tf2sos_needs_no_unpacking():
    assert_close(dfilt.df2sos(ml.tf2sos(B, A)).tf(), (B, A))


@pytest.mark.parametrize(("structure", "with_poles"), [("dffir", "df2"), ("dffirt", "df2t")])
def test_an_fir_filter_changes_its_structure_only_if_it_gains_poles(structure, with_poles):
    Hd = getattr(dfilt, structure)(TAPS)
    assert [part.tolist() for part in Hd.tf()] == [TAPS.tolist(), [1]]
    assert repr(ml.iirrateup(Hd, 2)).startswith(f"dfilt.{structure}(")
    assert repr(ml.iirlp2lp(Hd, 0.4, 0.3)).startswith(f"dfilt.{with_poles}(")


@pytest.mark.parametrize("taps", [TAPS, [1, 1j, 2, 0, 1]])
@pytest.mark.parametrize("length", [200, 60_000])
def test_a_cascade_of_different_orders(taps, length):
    stages = dfilt.df2sos(SOS), dfilt.cascade(dfilt.dffir(taps), dfilt.df1(B, A))
    Hd, x = dfilt.cascade(*stages), np.resize(X, length)
    assert Hd.Stage == stages
    expected = signal.lfilter(np.convolve(taps, B), A, signal.sosfilt(SOS, x))
    first, state = ml.filter(Hd, x[:77], nargout=2)
    assert_close(np.append(first, ml.filter(Hd, x[77:], state)), expected)
    assert_close(ml.filter(Hd, x), expected)
    assert_close(signal.lfilter(*Hd.tf(), x), expected)


def test_tf_warns_if_the_product_is_inaccurate():
    with pytest.warns(ml.PrecisionWarning, match="dfilt object itself"):
        dfilt.df2sos(signal.butter(10, 0.01, output="sos")).tf()


def test_the_repr_shows_each_stage():
    assert repr(dfilt.cascade(dfilt.dffir([1, 2]), dfilt.df2sos([[1, 2, 1, 1, 0, 0]] * 2))) == (
        """\
dfilt.cascade(
    dfilt.dffir(
        Numerator=[1., 2.],
    ),
    dfilt.df2sos(
        sosMatrix=[[1., 2., 1., 1., 0., 0.],
                   [1., 2., 1., 1., 0., 0.]],
        ScaleValues=[1., 1., 1.],
    ),
)"""
    )


@pytest.mark.parametrize(
    "clone", [lambda Hd: Hd, copy.deepcopy, lambda Hd: pickle.loads(pickle.dumps(Hd))]
)
def test_it_cannot_be_changed(clone):
    b = B.copy()
    Hd = clone(dfilt.df2(b, A))
    b[0] = Hd.tf()[0][0] = 7
    with pytest.raises(ValueError, match="read-only"):
        Hd.Numerator[0] = 7
    with pytest.raises(AttributeError, match="cannot be changed"):
        Hd.Numerator = b
    with pytest.raises(AttributeError, match="cannot be changed"):
        del Hd.Numerator
    assert_close(Hd.Numerator, B, 0)


@pytest.mark.parametrize(
    ("name", "value"), [("PersistentMemory", True), ("States", 0), ("Arithmetic", "fixed")]
)
def test_persistent_state_and_fixed_point_are_refused(name, value):
    Hd = dfilt.df2(B, A)
    Hd.PersistentMemory, Hd.Arithmetic = False, "double"
    with pytest.raises(ValueError, match=rf"{name} must keep its default.*not supported.*zi"):
        setattr(Hd, name, value)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: dfilt(), r"dfilt\.df2t\(b, a\)"),
        (lambda: dfilt.df1(B, [0, 1]), r"a\[0\] must not be 0"),
        (lambda: dfilt.df1(SOS, 1), "b must be a vector"),
        (lambda: dfilt.df2sos(B, A), r"s must have shape \(n, 6\)"),
        (lambda: dfilt.df2sos(SOS, [1] * 5), "g must have at most 4 gains"),
        (lambda: dfilt.cascade(dfilt.dffir(1), (B, A)), "stages must be dfilt objects"),
        (lambda: dfilt.cascade(), "stages must be dfilt objects"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
