"""Generate the functions that a script finds in place of Octave's. `m/` has the longer ones."""

from collections.abc import Iterable
from pathlib import Path

from ..._filters.dfilt import STRUCTURES
from .._trace.drawings import VIEWERS
from .._trace.functions import ANSWERED_BY_OCTAVE, RESPONSES, exported
from .outputs import RECORDED, WORKING
from .substitutes import SUBSTITUTES, UNRELIABLE

#: These do nothing. Each output is a handle that accepts whatever is done to it.
IGNORED = (RECORDED - {*VIEWERS, "audioplayer", "hist"}).union(
    """
    addfilter alpha ancestor annotation axes beep bodeoptions box brush camlight caxis cla clabel
    clc clf clim close colorbar colormap colororder commandwindow copyobj daspect datacursormode
    datatip datetick dbclear dbstop diary drawnow exportgraphics figure findall findobj fontname
    fontsize gca gcf gco getoptions graphics_toolkit grid groot gtext hold home hsvoptions linkaxes
    ltiview movegui msgbox newplot nexttile nicholsoptions nyquistoptions orient pan pbaspect
    polaraxes print pzoptions rectangle rotate3d saveas savefig set setfilter setoptions sgrid
    sgtitle shading shg sigmaoptions snapnow subplot subtitle suptitle text tiledlayout timeoptions
    title uistack uiwait view waitbar waitfor waitforbuttonpress workspace xlabel xscale xtickangle
    xtickformat xticklabels ylabel yscale ytickangle ytickformat yticklabels yyaxis zgrid zlabel
    zoom
    """.split()  # noqa: SIM905
)
# oct2py has a pause that waits for a key, and audioplayer is a class. Both outrank the path.
_IGNORED_IN_PRIVATE = "audioplayer pause"
_LIMITS = "axis xlim ylim zlim xticks yticks zticks"
_HANDLE_METHODS = "delete display disp play playblocking resume stop"

#: MATLAB's functions that draw if no output is asked for.
DRAWING = frozenset(RESPONSES).union(
    """
    bode bodemag cpsd hist impulse lsim margin mscohere nyquist periodogram phasedelay pspectrum
    pwelch pzmap rlocus specgram spectrogram step tfestimate zerophase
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
    bodies |= dict.fromkeys(["flattopwin", "hanning", "nuttallwin"], _read_body("answer_once"))
    for name, condition in UNRELIABLE.items():
        passing = _PASS_ON.format(name, "varargin")
        bodies[name] = f"if {condition}, {_ANSWER.format(name)} else, {passing} end"
    bodies |= dict.fromkeys(ANSWERED_BY_OCTAVE, _read_body("answer_first_calls"))
    for name in DRAWING:
        bodies[name] = f"if nargout, {bodies[name]} else, {_RECORD.format(name)} end"
    return bodies


def _read_body(template: str) -> str:
    return Path(__file__).with_name("m").joinpath(f"bodies/{template}.m").read_text()


def _ignoring_body(name: str) -> str:
    return f"{_RECORD.format(name)} {_HANDLES}" if name in RECORDED else _HANDLES


def _write(folder: Path, name: str, body: str) -> None:
    code = f"function varargout = NAME(varargin)\n  {body}\nend\n"
    (folder / f"{name}.m").write_text(code.replace("NAME", name))
