"""The functions that a script finds in place of Octave's: no pictures, and a watch on quirks."""

from pathlib import Path
from typing import NamedTuple

#: These do nothing, and any output is a handle that takes whatever is done to it.
_IGNORED = """
    addfilter alpha ancestor annotation area audioplayer axes bar bar3 barh beep bodeplot box
    boxplot brush camlight caxis cla clabel clc clf clim close colorbar colormap colororder
    commandwindow compass contour contourf copyobj daspect datacursormode datatip datetick diary
    drawnow errorbar exportgraphics ezplot figure fill filterAnalyzer findall findobj fontname
    fontsize fplot freqzplot fvtool gca gcf gco gobjects graphics_toolkit grid groot gtext heatmap
    histogram hold home image imagesc imshow legend line linkaxes loglog mesh movegui msgbox
    newplot nexttile orient pan patch pbaspect pcolor pie play playblocking plot plot3 plotmatrix
    plotyy polar polaraxes polarplot print pzplot quiver rectangle rotate3d saveas savefig scatter
    scatter3 semilogx semilogy set setfilter sgrid sgtitle shading shg snapnow sound soundsc
    stairs stem stem3 stepplot subplot subtitle suptitle surf text tiledlayout title uistack
    uiwait view waitbar waitfor waitforbuttonpress waterfall workspace wvtool xlabel xline xscale
    xtickangle xtickformat xticklabels ylabel yline yscale ytickangle ytickformat yticklabels
    yyaxis zgrid zlabel zoom zplane
"""
_LIMITS = "axis xlim ylim zlim xticks yticks zticks"
_HANDLE_METHODS = "horzcat vertcat subsasgn delete display disp stop"

#: These draw if no output is asked for.
_DRAWING = """
    bode bodemag cpsd freqs freqz grpdelay hist impulse impz lsim margin mscohere nyquist
    periodogram phasedelay phasez pspectrum pwelch pzmap rlocus specgram spectrogram step stepz
    tfestimate zerophase zplane
"""

#: Octave's b lacks the zeros that make MATLAB's as long as a. These functions add them.
_PADDED = dict.fromkeys(["butter", "cheby1", "cheby2", "ellip"], "prepad") | {"impinvar": "postpad"}

_WAITS = "waits for a person. Give the value in the script"
_ENDS = "would end Octave before its variables are read. End the script with return"
_REFUSED = dict.fromkeys(["ginput", "input", "inputdlg", "keyboard", "menu", "uigetfile"], _WAITS)
_REFUSED |= dict.fromkeys(["exit", "quit"], _ENDS)


class Quirk(NamedTuple):
    """A way in which one of Octave's functions is not MATLAB's."""

    how: str
    when: str = "true"  #: In Octave's language, of the arguments.


_BANDSTOP = Quirk(
    "moves an edge of a bandstop's Wn",
    "nargin > 1 && numel(varargin{1}) == 2 && min(varargin{1}) < min(varargin{2})",
)
_AT_POINTS = "(nargin > 2 && isnumeric(varargin{3}) && numel(varargin{3}) > 1)"
_COMPLEX = "any(cellfun(@iscomplex, varargin(1:min(2, end))))"
_RANDOM = Quirk("draws other numbers. Have both sides load the same ones from a file")
_SECTIONS = Quirk("pairs roots otherwise, and its sections are malformed if a zero is real")

QUIRKS = {
    "ellip": Quirk("is off by up to 2e-4"),
    "buttord": Quirk("gives the same order, but another Wn"),
    "cheb2ord": Quirk("gives the same order, but a Wn that is not Ws"),
    "cheb1ord": _BANDSTOP,
    "ellipord": _BANDSTOP,
    "fir1": Quirk("is off by about 1e-3"),
    "freqz": Quirk(
        "covers the whole circle by default for a complex filter",
        f"{_COMPLEX} && ~{_AT_POINTS} && ~any(strcmp(varargin, 'whole'))",
    ),
    "grpdelay": Quirk("misreads a vector of frequencies", _AT_POINTS),
    "impz": Quirk("chooses another length", "nargin < 3 || ~isscalar(varargin{3})"),
    "filtfilt": Quirk("does not give a complex filter's squared magnitude", _COMPLEX),
    "tf2sos": _SECTIONS,
    "zp2sos": _SECTIONS,
    **dict.fromkeys(["rand", "randi", "randn", "randperm"], _RANDOM),
}


def write_stand_ins(public: Path, private: Path) -> None:
    """Write them out. Only the user's own code sees those in the private folder."""
    handles = "varargout = repmat({iirxform_handle()}, 1, nargout);"
    for name in _IGNORED.split():
        _write(public, name, handles)
    _write(private, "pause", handles)  # oct2py's own, which waits for a key, outranks the path.
    for name in _HANDLE_METHODS.split():
        _write(public / "@iirxform_handle", name, handles.replace("nargout", "max(nargout, 1)"))
    for name in _LIMITS.split():
        _write(public, name, f"varargout = {{iirxform_property('{name}')}};")
    for name, reason in _REFUSED.items():
        _write(private, name, f"error('{name} {reason}.');")
    drawing = _DRAWING.split()
    for name in {*drawing, *QUIRKS, *_PADDED}:
        when = QUIRKS[name].when if name in QUIRKS else "false"
        call = f"varargout = iirxform_octaves('{name}', nargout, {when}, varargin);"
        if name in _PADDED:
            padded = f"{_PADDED[name]}(varargout{{1}}, numel(varargout{{2}}), 0, 2)"
            call += f" if nargout == 2, varargout{{1}} = {padded}; end"
        _write(private, name, f"if nargout, {call} end" if name in drawing else call)


def _write(folder: Path, name: str, body: str) -> None:
    (folder / f"{name}.m").write_text(f"function varargout = {name}(varargin)\n  {body}\nend\n")
