"""The functions that a script finds in place of Octave's, as far as they can be generated."""

from collections.abc import Iterable
from pathlib import Path

from .calls import LEFT_TO_OCTAVE, MOST_LEFT, exported

#: These do nothing, and any output is a handle that takes whatever is done to it.
_IGNORED = """
    addfilter alpha ancestor annotation area axes bar bar3 barh beep bodeoptions bodeplot box
    boxplot brush camlight caxis cla clabel clc clf clim close colorbar colormap colororder
    commandwindow compass contour contourf copyobj daspect datacursormode datatip datetick diary
    drawnow errorbar exportgraphics ezplot figure fill filterAnalyzer findall findobj fontname
    fontsize fplot freqzplot gca gcf gco getoptions gobjects graphics_toolkit grid groot gtext
    heatmap histogram hold home hsvoptions image imagesc impulseplot imshow initialplot iopzplot
    line linkaxes loglog lsimplot ltiview mesh movegui msgbox newplot nexttile nicholsoptions
    nicholsplot nyquistoptions nyquistplot orient pan patch pbaspect pcolor pie plot plot3
    plotmatrix plotyy polar polaraxes polarplot print pzoptions pzplot quiver rectangle rlocusplot
    rotate3d saveas savefig scatter scatter3 semilogx semilogy set setfilter setoptions sgrid
    sgtitle shading shg sigmaoptions sigmaplot snapnow sound soundsc stairs stem stem3 stepplot
    subplot subtitle suptitle surf text tiledlayout timeoptions title uistack uiwait view waitbar
    waitfor waitforbuttonpress waterfall workspace wvtool xlabel xline xscale xtickangle
    xtickformat xticklabels ylabel yline yscale ytickangle ytickformat yticklabels yyaxis zgrid
    zlabel zoom
"""
# oct2py's pause, which waits for a key, and Octave's class for sound both outrank the path.
_IGNORED_IN_PRIVATE = "audioplayer pause"
_LIMITS = "axis xlim ylim zlim xticks yticks zticks"
_HANDLE_METHODS = "horzcat vertcat subsasgn delete display disp play playblocking resume stop"

#: MATLAB's functions that draw if no output is asked for.
DRAWING = frozenset(
    """
    bode bodemag cpsd freqs freqz grpdelay hist impulse impz lsim margin mscohere nyquist
    periodogram phasedelay phasez pspectrum pwelch pzmap rlocus specgram spectrogram step stepz
    tfestimate zerophase
    """.split()  # noqa: SIM905
)

#: Functions that open the file in their first text argument, and not through fopen; and how.
_OPENING = {"audioinfo": "r", "audioread": "r", "audiowrite": "w", "imread": "r", "imwrite": "w"}
_RANDOM = "rand randi randn randperm"

_WAITS = "waits for a person. Give the value in the script"
_ENDS = "would end Octave before its variables are read. End the script with return"
_REFUSED = dict.fromkeys(["ginput", "input", "inputdlg", "keyboard", "menu", "uigetfile"], _WAITS)
_REFUSED |= dict.fromkeys(["exit", "quit"], _ENDS)

_HANDLES = "varargout = repmat({iirxform_handle()}, 1, nargout);"
_PASSED_ON = "varargout = iirxform_octaves('{}', nargout, {});"
_FIRST_FEW = """persistent count = 0;
  if count < {most}
    count++;
    varargout = iirxform_answer('{name}', nargout, varargin);
  else
    varargout = iirxform_octaves('{name}', nargout, varargin);
  end"""


def write_stand_ins(stage: Path, lacking: Iterable[str]) -> None:
    """Write them out. Only the user's code sees the private ones: Octave's keeps its own."""
    public, private = stage / "stand_ins", stage / "script" / "private"
    for name in [*_IGNORED.split(), *exported(pictures=True)]:
        _write(public, name, _HANDLES)
    for name in [*_IGNORED_IN_PRIVATE.split(), *exported(pictures=True)]:
        _write(private, name, _HANDLES)
    for name in _HANDLE_METHODS.split():
        _write(public / "@iirxform_handle", name, _HANDLES.replace("nargout", "max(nargout, 1)"))
    for name in _LIMITS.split():
        _write(public, name, f"varargout = {{iirxform_property('{name}')}};")
    for name, reason in _REFUSED.items():
        _write(private, name, f"error('iirxform:lacking', '{name} {reason}.');")
    for name, mode in _OPENING.items():
        _write(private, name, _PASSED_ON.format(name, f"iirxform_located(varargin, '{mode}')"))
    for name in _RANDOM.split():
        _write(private, name, f"varargout = {{iirxform_random('{name}', varargin)}};")

    bodies = {name: _PASSED_ON.format(name, "varargin") for name in DRAWING}
    bodies |= {n: f"varargout = iirxform_answer('{n}', nargout, varargin);" for n in exported()}
    bodies |= {name: _FIRST_FEW.format(name=name, most=MOST_LEFT) for name in LEFT_TO_OCTAVE}
    (stage / "lacking").mkdir()
    for name, body in bodies.items():
        for folder in [private, stage / "lacking"] if name in lacking else [private]:
            _write(folder, name, f"if nargout, {body} end" if name in DRAWING else body)


def _write(folder: Path, name: str, body: str) -> None:
    (folder / f"{name}.m").write_text(f"function varargout = {name}(varargin)\n  {body}\nend\n")
