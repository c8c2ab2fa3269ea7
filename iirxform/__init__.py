"""Frequency transformations of digital filters, with MATLAB's function names and arguments."""

from typing import TYPE_CHECKING

from ._interface.warnings import (
    BandOverlapWarning,
    FrequencyUnitWarning,
    MatlabQuirkWarning,
    PrecisionWarning,
    UnstableFilterWarning,
)
from .allpass import (
    allpassbpc2bpc,
    allpasslp2bp,
    allpasslp2bpc,
    allpasslp2bs,
    allpasslp2bsc,
    allpasslp2hp,
    allpasslp2lp,
    allpasslp2mb,
    allpasslp2mbc,
    allpasslp2xc,
    allpasslp2xn,
    allpassrateup,
    allpassshift,
    allpassshiftc,
)
from .analog import analoglp2bp, analoglp2bs, analoglp2hp, analoglp2lp
from .design import sosdesign
from .edges import (
    PrototypeEdges,
    analog_prototype_frequency,
    analog_target_frequencies,
    prototype_edges,
    prototype_frequency,
    target_frequencies,
)
from .fir import complement, firlp2bp, firlp2hp, firlp2lp
from .iir import (
    iirbpc2bpc,
    iirftransf,
    iirlp2bp,
    iirlp2bpc,
    iirlp2bs,
    iirlp2bsc,
    iirlp2hp,
    iirlp2lp,
    iirlp2mb,
    iirlp2mbc,
    iirlp2xc,
    iirlp2xn,
    iirrateup,
    iirshift,
    iirshiftc,
)
from .levels import cutoffs
from .plot import fvtool, plot_mapping
from .power import iirpowcomp
from .sos import (
    sosbpc2bpc,
    sosftransf,
    soslp2bp,
    soslp2bpc,
    soslp2bs,
    soslp2bsc,
    soslp2hp,
    soslp2lp,
    soslp2mb,
    soslp2mbc,
    soslp2xc,
    soslp2xn,
    sosrateup,
    sosshift,
    sosshiftc,
    tf2sos,
)
from .zpk import (
    zpkbpc2bpc,
    zpkftransf,
    zpklp2bp,
    zpklp2bpc,
    zpklp2bs,
    zpklp2bsc,
    zpklp2hp,
    zpklp2lp,
    zpklp2mb,
    zpklp2mbc,
    zpklp2xc,
    zpklp2xn,
    zpkrateup,
    zpkshift,
    zpkshiftc,
)

__version__ = "0.5.0"

__all__ = [
    "BandOverlapWarning",
    "FrequencyUnitWarning",
    "MatlabQuirkWarning",
    "PrecisionWarning",
    "PrototypeEdges",
    "UnstableFilterWarning",
    "allpassbpc2bpc",
    "allpasslp2bp",
    "allpasslp2bpc",
    "allpasslp2bs",
    "allpasslp2bsc",
    "allpasslp2hp",
    "allpasslp2lp",
    "allpasslp2mb",
    "allpasslp2mbc",
    "allpasslp2xc",
    "allpasslp2xn",
    "allpassrateup",
    "allpassshift",
    "allpassshiftc",
    "analog_prototype_frequency",
    "analog_target_frequencies",
    "analoglp2bp",
    "analoglp2bs",
    "analoglp2hp",
    "analoglp2lp",
    "complement",
    "cutoffs",
    "firlp2bp",
    "firlp2hp",
    "firlp2lp",
    "fvtool",
    "iirbpc2bpc",
    "iirftransf",
    "iirlp2bp",
    "iirlp2bpc",
    "iirlp2bs",
    "iirlp2bsc",
    "iirlp2hp",
    "iirlp2lp",
    "iirlp2mb",
    "iirlp2mbc",
    "iirlp2xc",
    "iirlp2xn",
    "iirpowcomp",
    "iirrateup",
    "iirshift",
    "iirshiftc",
    "plot_mapping",
    "prototype_edges",
    "prototype_frequency",
    "sosbpc2bpc",
    "sosdesign",
    "sosftransf",
    "soslp2bp",
    "soslp2bpc",
    "soslp2bs",
    "soslp2bsc",
    "soslp2hp",
    "soslp2lp",
    "soslp2mb",
    "soslp2mbc",
    "soslp2xc",
    "soslp2xn",
    "sosrateup",
    "sosshift",
    "sosshiftc",
    "target_frequencies",
    "tf2sos",
    "zpkbpc2bpc",
    "zpkftransf",
    "zpklp2bp",
    "zpklp2bpc",
    "zpklp2bs",
    "zpklp2bsc",
    "zpklp2hp",
    "zpklp2lp",
    "zpklp2mb",
    "zpklp2mbc",
    "zpklp2xc",
    "zpklp2xn",
    "zpkrateup",
    "zpkshift",
    "zpkshiftc",
]


if TYPE_CHECKING:  # Hide __getattr__ from type checkers, or they accept any misspelt name.
    from . import matlab as matlab
    from . import octave as octave
else:

    def __getattr__(name: str) -> object:
        """Import `iirxform.matlab` or `iirxform.octave` on first use, to keep the import fast."""
        if name in ("matlab", "octave"):
            import importlib

            return importlib.import_module(f"iirxform.{name}")
        raise AttributeError(f"module 'iirxform' has no attribute {name!r}")
