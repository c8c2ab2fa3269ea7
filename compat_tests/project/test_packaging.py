"""The package installs from a wheel, an sdist and a git URL, and runs outside the checkout."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from .manual import read

pytestmark = pytest.mark.packaging

ROOT = Path(__file__).parents[2]

#: Runs each example of the manual with three packed forms, and compares it with the call for b, a.
PACKED_EXAMPLES = """
import numpy as np
from scipy import signal
from iirxform.matlab import *

b, a = ellip(3, 0.1, 30, 0.409)
for Hd in dfilt.df2t(b, a), signal.dlti(b, a), signal.tf2sos(b, a):
    for call in {examples}:
        G = eval(call.replace("b, a", "Hd"))
        assert type(G) is type(Hd)
        assert np.allclose(freqz(G)[0], signal.freqz(*eval(call))[1], rtol=0, atol=1e-10)
"""


def seven_examples():
    calls = re.findall(r"^\[num, den\] = (iir\w+\(b, a, .*)", read("transformations.md"), re.M)
    assert len({call.partition("(")[0] for call in calls}) == 7
    return calls


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    folder = tmp_path_factory.mktemp("source")
    shutil.copytree(
        ROOT / "iirxform", folder / "iirxform", ignore=shutil.ignore_patterns("__pycache__")
    )
    for name in ("setup.cfg", "pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, folder)
    if shutil.which("git"):
        git = "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"
        for step in (["init", "-q"], ["add", "."], ["commit", "-qm", "Test", "--no-gpg-sign"]):
            run(*git, *step, cwd=folder)
    run(sys.executable, "-m", "build", cwd=folder)
    return folder


@pytest.mark.parametrize("kind", ["whl", "tar.gz", "git"])
def test_install(source, tmp_path, kind):
    if kind == "git" and not shutil.which("git"):
        pytest.skip("git is not installed")
    what = f"git+{source.as_uri()}" if kind == "git" else next(source.glob(f"dist/*.{kind}"))
    site = tmp_path / "site"
    run(sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", site, what)
    assert (site / "iirxform/py.typed").exists()
    shipped, ours = (
        {f.relative_to(top) for f in top.glob("iirxform/**/*.m")} for top in (site, ROOT)
    )
    assert shipped == ours != set()
    assert not (site / "iirxform/tests").exists()
    code = "import iirxform as ix; print(ix.__file__, ix.iirlp2hp([1, 1], 2, 0.5, 0.5)[0])"
    output = run(
        sys.executable, "-c", code, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(site)}
    )
    assert output.strip() == f"{site / 'iirxform' / '__init__.py'} [ 0.5 -0.5]"
    if kind == "whl":
        program = PACKED_EXAMPLES.format(examples=seven_examples())
        run(sys.executable, "-c", program, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(site)})
    command = next(site.glob("*/iirxform-check*"))
    version = run(command, "--version", cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(site)})
    assert version.startswith("iirxform-check 0.")

    lines = next(site.glob("iirxform-*/METADATA")).read_text().splitlines()
    check, octave = (
        {re.match(r"Requires-Dist: ([\w-]+)", line)[1] for line in lines if f'== "{extra}"' in line}
        for extra in ("check", "octave")
    )
    assert set() < check < octave
    assert "oct2py" in octave - check
