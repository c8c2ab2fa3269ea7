"""The verdict and the line that the port check gives for each pair in port_cases.toml."""

import re
import tomllib
from itertools import pairwise
from pathlib import Path

import pytest

from iirxform.octave import OctaveError
from iirxform.portcheck import check_port

pytestmark = pytest.mark.usefixtures("forked_ports")


def with_mistakes(case):
    """Yield the case, and then a wrong port for each mistake that it lists."""
    yield case
    for old, new, *any_line in case.get("mistakes", []):
        assert case["port"].count(old) == 1, f"{case['name']}: {old!r} must occur once"
        line = case["port"].count("\n", 0, case["port"].index(old)) + 1
        says = [] if any_line else [f"Look at {case.get('names', ['design.py'])[-1]}:{line}"]
        changes = {"name": f"{case['name']}, with {new}", "port": case["port"].replace(old, new)}
        yield case | changes | {"expect": "wrong", "says": says, "omits": []}


LISTED = tomllib.loads(Path(__file__).with_name("port_cases.toml").read_text())["case"]
CASES = [each for case in LISTED for each in with_mistakes(case)]


@pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
def test_verdict(case, octave, tmp_path):
    script, port = (tmp_path / name for name in case.get("names", ["design.m", "design.py"]))
    files = {script: case["script"], port: case["port"]}
    files |= {tmp_path / name: text for name, text in case.get("files", {}).items()}
    for path, text in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)

    expect, words = case["expect"], case.get("options", [])
    options = {
        name: [value for flag, value in pairwise(words) if flag == f"--{name}"]
        for name in ("call", "ignore")
    }
    options["strict"] = expect in ("complete", "not complete")
    if expect == "refused":
        with pytest.raises(ValueError, match="Octave would misread") as caught:
            check_port(script, port, session=octave, **options)
        text = str(caught.value)
    elif expect == "stopped":
        with pytest.raises(OctaveError) as caught:
            check_port(script, port, session=octave, **options)
        text = f"{caught.value}\n{caught.value.report}"
    else:
        report = check_port(script, port, session=octave, **options)
        text = str(report)
        assert report.ok == (expect not in ("wrong", "not complete")), text
        assert report.not_compared or expect != "incomplete", text
    for phrase in case.get("says", []):
        assert re.search(re.sub(r":(\d+)$", r"(:|, line )\1\\b", re.escape(phrase)), text), text
    for phrase in case.get("omits", []):
        assert phrase not in text
