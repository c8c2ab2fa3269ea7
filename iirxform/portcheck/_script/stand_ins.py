"""Generate the functions that a script finds in place of Octave's. `m/` has the longer ones."""

from collections.abc import Iterable
from pathlib import Path

from ..._filters.dfilt import STRUCTURES
from .._trace.functions import ANSWERED_BY_OCTAVE, MOST_CALLS_OF_OCTAVE, exported
from .outputs import RECORDED, WORKING
from .substitutes import SUBSTITUTES, UNRELIABLE

#: These do nothing. Each output is a handle that accepts whatever is done to it.
IGNORED = frozenset(
    """
    addfilter alpha ancestor annotation area axes bar bar3 barh beep bodeoptions bodeplot box
    boxplot brush camlight caxis cla clabel clc clf clim close colorbar colormap colororder
    commandwindow compass contour contourf copyobj daspect datacursormode datatip datetick diary
    drawnow errorbar exportgraphics ezplot figure fill findall findobj fontname
    fontsize fplot freqzplot gca gcf gco getoptions graphics_toolkit grid groot gtext
    heatmap histogram hold home hsvoptions image imagesc impulseplot imshow initialplot iopzplot
    line linkaxes loglog lsimplot ltiview mesh movegui msgbox newplot nexttile nicholsoptions
    nicholsplot nyquistoptions nyquistplot orient pan patch pbaspect pcolor pie plot plot3
    plotmatrix plotyy polar polaraxes polarplot print pzoptions pzplot quiver rectangle rlocusplot
    rotate3d saveas savefig scatter scatter3 semilogx semilogy set setfilter setoptions sgrid
    sgtitle shading shg sigmaoptions sigmaplot snapnow sound soundsc stairs stem stem3 stepplot
    subplot subtitle suptitle surf text tiledlayout timeoptions title uistack uiwait view waitbar
    waitfor waitforbuttonpress waterfall workspace wvtool xlabel xline xscale xtickangle
    xtickformat xticklabels ylabel yline yscale ytickangle ytickformat yticklabels yyaxis zgrid
    zlabel zoom dbclear dbstop
    """.split()  # noqa: SIM905
)
# oct2py has a pause that waits for a key, and audioplayer is a class. Both outrank the path.
_IGNORED_IN_PRIVATE = "audioplayer pause"
_LIMITS = "axis xlim ylim zlim xticks yticks zticks"
_HANDLE_METHODS = "delete display disp play playblocking resume stop"

#: MATLAB's functions that draw if no output is asked for.
DRAWING = frozenset(
    """
    bode bodemag cpsd freqs freqz grpdelay hist impulse impz lsim margin mscohere nyquist
    periodogram phasedelay phasez pspectrum pwelch pzmap rlocus specgram spectrogram step stepz
    tfestimate zerophase
    """.split()  # noqa: SIM905
)

#: These open the file in their first text argument without fopen, for reading or for writing.
_OPENING = {"audioinfo": "r", "audioread": "r", "audiowrite": "w", "imread": "r", "imwrite": "w"}
_RANDOM = "rand randi randn randperm"

_WAITS = "waits for a person. Give the value in the script"
_ENDS = "would end Octave before its variables are read. End the script with return"
_REFUSED = dict.fromkeys(["ginput", "input", "inputdlg", "keyboard", "menu", "uigetfile"], _WAITS)
_REFUSED |= dict.fromkeys(["exit", "quit"], _ENDS)

_HANDLES = "varargout = repmat({iirxform_handle()}, 1, nargout);"
_RECORD = "iirxform_output('{}', varargin);"
_RECORD_WRITING = "iirxform_written('{}', varargin);"
_PASS_ON = "varargout = iirxform_octaves('{}', nargout, {});"
_ANSWER = "varargout = iirxform_answer('{}', nargout, varargin);"
_ANSWER_FIRST_CALLS = """persistent count = 0 is_builtin = false;
  if count < {most} || isstruct(varargin{{1}})
    count++;
    is_builtin = isempty(file_in_loadpath('{name}.m'));
    varargout = iirxform_answer('{name}', nargout, varargin);
  elseif is_builtin  % In a long loop, every further call of a function would cost time.
    [varargout{{1:nargout + ~nargout}}] = builtin('{name}', varargin{{:}});
  else
    varargout = iirxform_octaves('{name}', nargout, varargin);
  end"""
# A loop often asks for the same window in every pass.
_ANSWER_ONCE = """persistent question answer;
  current = {{{{dbstack(1)(1:min(end, 1)).file}}, nargout, varargin}};
  if ~isequal(question, current)
    answer = iirxform_answer('{}', nargout, varargin);
    question = current;
  end
  varargout = answer;"""
# Octave's own num2str returns double-quoted text, which would pass for a MATLAB string.
_PLAIN_TEXT = "varargout{1} = char(double(varargout{1}));"

#: In a rerun, these get rounding noise of their own, and the clocks give other readings.
_IN_RERUNS = {
    "pi": "varargout = {iirxform_disturbed(builtin('pi', varargin{:}), 0)};",
    "fft": "varargout = {iirxform_disturbed(builtin('fft', varargin{:}), 0, true)};",
    "ifft": "varargout = {iirxform_disturbed(builtin('ifft', varargin{:}), 0, true)};",
    "angle": "varargout = {iirxform_angle(varargin{:})};",
} | {
    name: f"if nargout, {_PASS_ON.format(name, 'varargin')} varargout{{1}} += 1e3; end"
    for name in ("toc", "cputime", "etime")
}


def write_stand_ins(stage: Path, lacking: Iterable[str], is_rerun: bool) -> None:
    """Write the functions. Only the user's code sees the private ones."""
    public, private = stage / "stand_ins", stage / "script" / "private"
    for name in [*IGNORED, *exported(drawing=True)]:
        _write(public, name, _ignoring_body(name))
    for name in _HANDLE_METHODS.split():
        _write(public / "@iirxform_handle", name, _HANDLES)
    for name in _LIMITS.split():
        _write(public, name, f"varargout = {{iirxform_property('{name}')}}(1:nargout);")

    (public / "+dfilt").mkdir()
    for name in STRUCTURES:
        _write(
            public / "+dfilt", name, f"varargout = iirxform_ask('dfilt', [{{'{name}'}}, varargin]);"
        )

    bodies = _private_bodies()
    for name, body in (bodies | _IN_RERUNS if is_rerun else bodies).items():
        _write(private, name, body)
    # The user's files outside the private folder get iirxform's functions where Octave has none.
    (stage / "lacking").mkdir()
    for name in lacking:
        _write(stage / "lacking", name, bodies[name])


def private_names() -> set[str]:
    """Return the names of our functions in the folder that the user's copies share."""
    written = Path(__file__).with_name("m").glob("script/private/*.m")
    return {*_private_bodies(), *_IN_RERUNS, *(file.stem for file in written)}


def _private_bodies() -> dict[str, str]:
    ignored = [*_IGNORED_IN_PRIVATE.split(), *exported(drawing=True)]
    bodies = {name: _ignoring_body(name) for name in ignored}
    for name, reason in _REFUSED.items():
        bodies[name] = f"error('iirxform:refused', '{name} {reason}.');"
    for name, mode in _OPENING.items():
        passing = _PASS_ON.format(name, f"iirxform_located(varargin, '{mode}')")
        bodies[name] = f"{_RECORD.format(name)} {passing}" if mode == "w" else passing
    for name in _RANDOM.split():
        bodies[name] = f"varargout = {{iirxform_random('{name}', varargin)}};"
    for name in WORKING:
        record = _RECORD_WRITING if name in ("fprintf", "fwrite") else _RECORD
        bodies[name] = f"{record.format(name)} {_PASS_ON.format(name, 'varargin')}"
        if name.endswith("2str"):
            bodies[name] += _PLAIN_TEXT
    bodies["display"] = _RECORD.format("display")  # Octave calls it for a line without a semicolon.

    bodies |= {name: _PASS_ON.format(name, "varargin") for name in DRAWING}
    bodies |= {name: _ANSWER.format(name) for name in [*exported(), *SUBSTITUTES]}
    bodies |= {name: _ANSWER_ONCE.format(name) for name in ("flattopwin", "hanning", "nuttallwin")}
    for name, condition in UNRELIABLE.items():
        passing = _PASS_ON.format(name, "varargin")
        bodies[name] = f"if {condition}, {_ANSWER.format(name)} else, {passing} end"
    for name in ANSWERED_BY_OCTAVE:
        bodies[name] = _ANSWER_FIRST_CALLS.format(name=name, most=MOST_CALLS_OF_OCTAVE)
    for name in DRAWING:
        bodies[name] = f"if nargout, {bodies[name]} else, {_RECORD.format(name)} end"
    return bodies


def _ignoring_body(name: str) -> str:
    return f"{_RECORD.format(name)} {_HANDLES}" if name in RECORDED else _HANDLES


def _write(folder: Path, name: str, body: str) -> None:
    (folder / f"{name}.m").write_text(f"function varargout = {name}(varargin)\n  {body}\nend\n")
