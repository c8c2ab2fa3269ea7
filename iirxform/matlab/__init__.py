"""The functions that MATLAB scripts use around a transformation, with MATLAB's arguments.

``from iirxform.matlab import *`` imports these functions and everything in `iirxform`. The name
`tf2sos` then refers to the MATLAB-style function, not to `iirxform.tf2sos`. Options are not case
sensitive, and ``[]`` selects an argument's default value.
"""

# mypy uses the first import of a name, but Python uses the last, so tf2sos is imported twice.
from ._conversion.sections import tf2sos  # isort: skip
from .. import *  # type: ignore[assignment]  # noqa: F403
from .._filters.dfilt import dfilt
from .._interface.biquads import Biquads
from ._analysis.analyzer import filterAnalyzer
from ._analysis.filtord import filtord, isstable
from ._analysis.freqs import freqs
from ._analysis.plots import legend, zplane
from ._analysis.responses import freqz, grpdelay, impz, phasez, stepz
from ._conversion.bilinear import bilinear
from ._conversion.cplxpair import cplxpair
from ._conversion.ctf import sos2ctf, zp2ctf
from ._conversion.impinvar import impinvar
from ._conversion.roots import tf2zp, tf2zpk, zp2tf
from ._conversion.sections import tf2sos, zp2sos  # noqa: F811
from ._design.analog import lp2bp, lp2bs, lp2hp, lp2lp
from ._design.designs import butter, cheby1, cheby2, ellip
from ._design.fir1 import fir1
from ._design.firpm import firpm
from ._design.firpmord import firpmord
from ._design.orders import buttord, cheb1ord, cheb2ord, ellipord
from ._design.prototypes import buttap, cheb1ap, cheb2ap, ellipap
from ._filtering.conv import conv
from ._filtering.ctffilt import ctffilt
from ._filtering.filter import filter
from ._filtering.filtfilt import filtfilt

# This list is written out, because type checkers cannot follow a computed one.
__all__ = [
    "BandOverlapWarning", "Biquads", "FrequencyUnitWarning", "MatlabQuirkWarning",
    "PrecisionWarning", "PrototypeEdges", "UnstableFilterWarning", "allpassbpc2bpc", "allpasslp2bp",
    "allpasslp2bpc", "allpasslp2bs", "allpasslp2bsc", "allpasslp2hp", "allpasslp2lp",
    "allpasslp2mb", "allpasslp2mbc", "allpasslp2xc", "allpasslp2xn", "allpassrateup",
    "allpassshift", "allpassshiftc", "analog_prototype_frequency", "analog_target_frequencies",
    "analoglp2bp", "analoglp2bs", "analoglp2hp", "analoglp2lp", "bilinear", "buttap", "butter",
    "buttord", "cheb1ap", "cheb1ord", "cheb2ap", "cheb2ord", "cheby1", "cheby2", "complement",
    "conv", "cplxpair", "ctffilt", "cutoffs", "dfilt", "ellip", "ellipap", "ellipord", "filter",
    "filterAnalyzer", "filtfilt", "filtord", "fir1", "firlp2bp", "firlp2hp", "firlp2lp", "firpm",
    "firpmord", "freqs", "freqz", "fvtool", "grpdelay", "iirbpc2bpc", "iirftransf", "iirlp2bp",
    "iirlp2bpc", "iirlp2bs", "iirlp2bsc", "iirlp2hp", "iirlp2lp", "iirlp2mb", "iirlp2mbc",
    "iirlp2xc", "iirlp2xn", "iirpowcomp", "iirrateup", "iirshift", "iirshiftc", "impinvar", "impz",
    "isstable", "legend", "lp2bp", "lp2bs", "lp2hp", "lp2lp", "phasez", "plot_mapping",
    "prototype_edges", "prototype_frequency", "sos2ctf", "sosbpc2bpc", "sosdesign", "sosftransf",
    "soslp2bp", "soslp2bpc", "soslp2bs", "soslp2bsc", "soslp2hp", "soslp2lp", "soslp2mb",
    "soslp2mbc", "soslp2xc", "soslp2xn", "sosrateup", "sosshift", "sosshiftc", "stepz",
    "target_frequencies", "tf2sos", "tf2zp", "tf2zpk", "zp2ctf", "zp2sos", "zp2tf", "zpkbpc2bpc",
    "zpkftransf", "zpklp2bp", "zpklp2bpc", "zpklp2bs", "zpklp2bsc", "zpklp2hp", "zpklp2lp",
    "zpklp2mb", "zpklp2mbc", "zpklp2xc", "zpklp2xn", "zpkrateup", "zpkshift", "zpkshiftc", "zplane",
]  # fmt: skip
