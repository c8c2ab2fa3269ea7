"""A script changes and removes no file that was there before it."""

import numpy as np
import pytest
from scipy.io import loadmat, savemat, wavfile

from iirxform.portcheck import check_port


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.suffix != ".m")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@pytest.fixture
def folder(tmp_path):
    savemat(tmp_path / "data.mat", {"x": [1, 2]})
    savemat(tmp_path / "matlab.mat", {"x": [1, 2]})
    wavfile.write(tmp_path / "sound.wav", 8000, np.zeros(4, np.int16))
    (tmp_path / "sub").mkdir()
    for name in ("table.csv", "sub/notes.txt"):
        (tmp_path / name).write_text("1,2\n")
    return tmp_path


@pytest.mark.parametrize(
    ("script", "expected", "file"),
    [
        ("save('data.mat', 'y', '-append'); clear; load data; z = [x y];", [1, 2, 5], "data.mat"),
        ("save data y; s = load('data.mat'); z = [numfields(s) s.y];", [1, 5], "data.mat"),
        ("save; clear; load; z = y;", 5, "matlab.mat"),
        ("s.x = 9; save('./sub/../data', '-struct', 's', '-v7.3'); z = load('data').x;", 9, "data"),
        ("save table.csv y -ascii; z = load('table.csv');", 5, "table.csv"),
        ("csvwrite('table.csv', [y y]); z = csvread('table.csv');", [5, 5], "table.csv"),
        (
            "dlmwrite('table.csv', [y y], '-append'); z = dlmread('table.csv')(:);",
            [1, 5, 2, 5],
            "t",
        ),
        ("audiowrite('sound.wav', [0.5; 0], 800); z = audioread('sound.wav');", [0.5, 0], "sound"),
        (
            "cd sub; f = fopen('notes.txt', 'r+'); fprintf(f, '7'); fclose(f); "
            "z = importdata('notes.txt');",
            [7, 2],
            "notes",
        ),
        (
            "delete('*.csv'); dlmwrite('table.csv', y, '-append'); z = load('table.csv');",
            5,
            "table",
        ),
        ("copyfile('data.mat', 'sub/notes.txt'); z = load('sub/notes.txt').x;", [1, 2], "notes"),
        ("movefile('sub/notes.txt', 'table.csv'); z = fopen('sub/notes.txt');", -1, "notes.txt"),
        ("rmdir('sub', 's'); z = unlink('data.mat');", 0, "notes.txt"),
        ("feval('save', 'data.mat', 'y'); eval('load data'); z = y;", 5, "data.mat"),
    ],
)
def test_changes_are_withheld_and_read_back(compare, folder, script, expected, file):
    before = contents(folder)
    report = compare(f"y = 5;\n{script}", {"z": expected})
    assert report, report
    assert contents(folder) == before
    assert any("line 2: withheld" in note and file in note for note in report.notes)


def test_a_link_is_no_way_round(compare, folder):
    (folder / "link.mat").symlink_to(folder / "data.mat")
    before = contents(folder)
    assert compare("y = 5; save link y; z = load('data.mat').y; delete link.mat", {"z": 5})
    assert contents(folder) == before


def test_new_files_land_beside_the_script_as_mat_files(compare, folder):
    before = contents(folder)
    script = """y = 5; f = @sin; fig = figure; m = containers.Map(); save results;
        y = 6; w = 7;
        save('results.mat', '-regexp', '^[yw]$', '-append'); clear; load results; z = [y w f(0)];
        csvwrite('new.csv', 1); csvwrite('new.csv', 2); save gone y; delete gone.mat"""
    report = compare(script, {"z": [6, 7, 0]})
    assert (report.ok, report.notes) == (True, ())
    saved = loadmat(folder / "results.mat")
    assert (saved["y"].item(), saved["w"].item()) == (6, 7)
    assert contents(folder).keys() - before.keys() == {"results.mat", "new.csv"}
    assert (folder / "new.csv").read_text() == "2\n"
    assert report.files == ("design.m wrote results.mat, new.csv.",)


def test_two_names_for_one_file_get_one_copy(compare, folder):
    """A hard link stands in for a disk that ignores letter case."""
    (folder / "other.csv").hardlink_to(folder / "table.csv")
    assert compare("csvwrite('table.csv', 5); z = csvread('other.csv');", {"z": 5})


def test_a_rerun_starts_from_the_same_files_and_leaves_none(compare, folder):
    script = """mkdir logs; fresh = ~exist('logs/runs.txt'); x = 0.1 * [1 2];
        dlmwrite('logs/runs.txt', x, '-append', 'precision', 17);"""
    report = compare(script, {"fresh": 0, "x": [0.1, 0.3]})
    assert report.failed == ("fresh", "x")
    assert np.loadtxt(folder / "logs/runs.txt", delimiter=",").tolist() == [0.1, 0.2]


def test_the_port_does_not_see_the_scripts_new_files(octave, tmp_path):
    script = "mkdir out; y = [1 2]; csvwrite('out/y.csv', y); csvwrite('both.csv', y); seen = 0;"
    (tmp_path / "design.m").write_text(script)
    (tmp_path / "design.py").write_text(
        "import os, pathlib\nseen = os.path.exists('out') + os.path.exists('both.csv')\n"
        "for name in ('both.csv', 'own.txt'): pathlib.Path(name).write_text('port')"
    )
    report = check_port(tmp_path / "design.m", tmp_path / "design.py", session=octave)
    assert report.differences == {"seen": 0}
    assert contents(tmp_path)["out/y.csv"] == contents(tmp_path)["both.csv"] == b"1,2\n"
    assert report.files == (
        "design.m wrote y.csv, both.csv.",
        "design.py wrote own.txt.",
        "design.py also wrote both.csv. That version was not kept.",
    )
