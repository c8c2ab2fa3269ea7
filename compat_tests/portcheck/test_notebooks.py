"""A notebook runs as it does in IPython, apart from shell commands and installs."""

import json

import numpy as np
import pytest

from iirxform.portcheck import PortError

pytestmark = pytest.mark.usefixtures("forked_ports")

START = "import numpy as np\nx = np.arange(1, 6) / 7"
WORKSPACE = {"x": np.arange(1, 6) / 7, "y": 15 / 7}


def notebook(*cells):
    return json.dumps({"cells": [{"cell_type": "code", "source": cell} for cell in cells]})


@pytest.fixture
def check(check_workspace, tmp_path):
    (tmp_path / "my lib").mkdir()
    (tmp_path / "setup_data.py").write_text(f"{START}\nif __name__ == '__main__': raise SystemExit")
    (tmp_path / "my lib/add.py").write_text("import sys\ny = x.sum() * int(sys.argv[1])")
    (tmp_path / "first.ipynb").write_text(notebook("%matplotlib inline", START))
    return lambda *cells: check_workspace(WORKSPACE, notebook(*cells), "design.ipynb", strict=True)


@pytest.mark.parametrize(
    "cells",
    [
        ["%run setup_data.py", "y = x.sum()"],
        ["run setup_data", '%run -i "my lib/add.py" 1'],
        ["%run first.ipynb", "%cd my lib", "%run -i add.py 1"],
        [START, "from IPython import get_ipython\nget_ipython().magic('ls')", "y = x.sum()"],
        [START, "pip list", "pwd", "ls -l", "pip install nothing", "y = x.sum()"],
        [START, "\n  if True:\n      y = x.sum()"],
        [START, "!echo one > shell.txt \\\n  two\nfiles = !ls\nnp.sum?\ny = x.sum()"],
        [START, "from __future__ import annotations\ndef f(v: Unknown): return v.sum()\ny = f(x)"],
        [START, "import asyncio\ny = await asyncio.sleep(0, x.sum())"],
        [START, "x.sum() / 4", "1 + 2", "print()", "7;", "y = __ * (_ + 1)"],
        [START, "for k in range(2):\n    y = %time x.sum()"],
        [START, "\n%%capture out\n%%time\ny = x.sum()", "%%bash\ntouch shell.txt"],
        ["%pylab inline", "x = arange(1, 6) / 7\ny = np.sum(x)"],
        [START, "get_ipython().run_cell_magic('time', '', 'y = x.sum()')"],
        [
            START,
            "%%writefile lib.py\nk = 1",
            "%%file -a lib.py\nk += 1",
            "import lib\ny = x.sum() * lib.k / 2",
        ],
        [START, "run = x.sum()", "run", "y = _"],
    ],
)
def test_valid_cells_run(check, tmp_path, cells):
    report = check(*cells)
    assert report, report
    assert not (tmp_path / "shell.txt").exists()


@pytest.mark.parametrize(
    ("cell", "line"),
    [
        ("\n\n  z = 1\n  y = x.max()", 4),
        ("!echo a \\\n b \\\n c\ny = x.max()", 4),
        ("\n%%time\nz = 1\n\ny = %time x.max()", 5),
        ("\n\ny = %time x.max()\n", 3),
    ],
)
def test_a_line_keeps_its_number(check, cell, line):
    assert f"Look at design.ipynb, cell 2, line {line}." in str(check(START, cell))


def test_a_mistake_in_a_file_that_is_run(check):
    assert "Look at add.py, line 2." in str(check(START, "%run -i 'my lib/add.py' 2"))


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("print x", "cell 2, line 1: SyntaxError"),
        ("%run missing.py", "cell 2, line 1: FileNotFoundError"),
        ("%run -m module", "supports only %run FILE"),
        ("%run 'my lib/add.py' 1", r"add\.py, line 2: NameError"),
    ],
)
def test_a_cell_that_cannot_run(check, cell, message):
    with pytest.raises(PortError, match=message):
        check(START, cell)
