"""The script that records MATLAB's answers, and the comparison with what it saves."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from scipy.io import savemat

import iirxform as ix

from . import recording


def test_your_recording(request, capsys):
    path = request.config.getoption("--matlab-recording")
    if path is None:
        pytest.skip("no --matlab-recording was given")
    try:
        table, verdicts = recording.compare(path)
    except ValueError as error:
        raise pytest.fail.Exception(str(error), pytrace=False) from None
    with capsys.disabled():
        print("\n" + table)
    if "new" in verdicts or "same" not in verdicts:
        pytest.fail("the recording has new differences, or no call that agrees", pytrace=False)


@pytest.fixture(scope="module")
def recorded(octave, tmp_path_factory):
    folder = tmp_path_factory.mktemp("recording")
    shutil.copy(Path(__file__).parents[1] / "record_matlab_calls.m", folder)
    before = octave.call("pwd")
    octave.call("cd", str(folder), nout=0)
    octave.call("evalin", "base", "clear; b = 1; k = 2; record_matlab_calls", nout=0)
    octave.call("cd", before, nout=0)
    assert octave.call("evalin", "base", "[b, k, exist('a', 'var')]").tolist() == [1, 2, 0]
    return folder / "matlab_calls.mat"


def test_octave_records_what_it_has_and_lists_the_rest(recorded):
    release, calls = recording.read(recorded)
    assert release.startswith("Octave ")
    table, verdicts = recording.compare(recorded)
    found = [(call.name, verdict) for call, verdict in zip(calls, verdicts, strict=True)]
    assert [v for name, v in found if name == "iirlp2mb"] == [*["same"] * 3, "known"]
    agreeing = {name for name, verdict in found if verdict == "same"}
    assert agreeing >= {"butter", "cheby1", "cheby2", "freqz", "impz", "filter", "filtfilt", "conv"}
    assert "new" not in verdicts, table
    assert "iirlp2xn" in table.partition("missing:")[2]


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_script_covers_every_matlab_name_with_calls_that_we_accept(recorded):
    _, calls = recording.read(recorded)
    names = {name for name in ix.__all__ if name.startswith(("iir", "zpk", "allpass"))}
    names |= (
        set(ix.matlab.__all__)
        - set(ix.__all__)
        - {"Biquads", "dfilt", "filterAnalyzer", "zplane", "legend"}
    )
    assert {call.name for call in calls} == names | {"firlp2lp", "firlp2hp", "tf2sos"}
    for call in calls:
        assert all(np.isfinite(output).all() for output in recording.repeat(call))


def cells(values):
    array = np.empty((1, len(values)), object)
    for k, value in enumerate(values):
        array[0, k] = value
    return array


def save(path, name, inputs, outputs, status="ok", version=1):
    call = {"name": name, "status": status, "message": ""}
    call |= {"inputs": cells(inputs), "outputs": cells(outputs)}
    savemat(path, {"recording": {"format": version, "release": "mock", "calls": cells([call])}})
    return path


@pytest.mark.parametrize(
    ("name", "inputs", "outputs", "verdict"),
    [
        ("allpassrateup", [2], [[0, 0, 1], [1, 0, 0]], "same"),
        ("allpassrateup", [2], [[0, 0, 1.001], [1, 0, 0]], "new"),
        ("allpassrateup", [2], [[0, 1], [1, 0]], "new"),
        ("allpassrateup", [2], [[0, 0, np.nan], [1, 0, 0]], "new"),
        ("zpkrateup", [0.25, 0.04, 1, 2], [[-0.5, 0.5], [0.2, -0.2], 1], "same"),
        ("firlp2hp", [[0.25, 0.5, 0.25]], [[0.25, -0.5, 0.25]], "new"),
        ("buttord", [0.08, 0.3, 3, 60], [5, 0.081038494957764], "same"),
        ("buttord", [0.08, 0.3, 3, 60], [5, 0.08], "new"),
        ("allpassshift", [0.561, 0.177], [[0, 1.4894, -1], [1, -1.4894, 0]], "known"),
        ("allpassshift", [0.561, 0.177], [[0, 0.4, -1], [1, -0.4, 0]], "new"),
        ("zpklp2lp", [4, 0.9, 8, 0.1, 0.5], [-0.5823, 0.5, 1], "known"),
        ("allpasslp2mbc", [0.4, [-0.7, -0.4, 0.1, 0.5]], [[0, 0, 1], [1, 0, 0]], "new"),
        (
            "allpasslp2mbc",
            [0.4, [-0.7, -0.4, 0.1, 0.5]],
            ix.allpasslp2xc([-0.4, 0.4, -0.4, 0.4], [-0.7, -0.4, 0.1, 0.5]),
            "known",
        ),
    ],
)
def test_known_differences_are_not_reported_as_new(tmp_path, name, inputs, outputs, verdict):
    assert recording.compare(save(tmp_path / "a.mat", name, inputs, outputs))[1] == [verdict]


def test_a_call_that_only_matlab_refuses_is_new(tmp_path):
    assert recording.compare(save(tmp_path / "a.mat", "allpassrateup", [2], [], "error"))[1] == [
        "new"
    ]


def test_a_bad_file_gets_its_cause(tmp_path):
    path = tmp_path / "a.mat"
    with pytest.raises(ValueError, match="cannot be read"):
        recording.read(path)
    with pytest.raises(ValueError, match="format 2"):
        recording.read(save(path, "allpassrateup", [2], [], version=2))
    good = save(path, "allpassrateup", [2], []).read_bytes()
    savemat(path, {"x": 1})
    for data, cause in [
        (path.read_bytes(), "contains no recording"),
        *[(good[:size], "truncated") for size in (0, 3, 100, 128, 200, len(good) - 1)],
        (b"MATLAB 7.3 MAT-file".ljust(512) + b"\x89HDF", r"v7\.3"),
        (b"# Created by Octave 7.3.0", "text format"),
        (b"name,status\n", "not a MAT-file"),
    ]:
        path.write_bytes(data)
        with pytest.raises(ValueError, match=cause):
            recording.read(path)
