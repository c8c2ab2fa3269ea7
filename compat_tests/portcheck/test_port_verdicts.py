"""The verdict and the line that the port check gives for each pair in port_cases.toml."""

import re
import tomllib
from pathlib import Path

import pytest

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
        yield case | changes | {"expect": "wrong", "says": says}


LISTED = tomllib.loads(Path(__file__).with_name("port_cases.toml").read_text())["case"]
CASES = [each for case in LISTED for each in with_mistakes(case)]


@pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
def test_verdict(case, octave, tmp_path):
    script, port = (tmp_path / name for name in case.get("names", ["design.m", "design.py"]))
    script.write_text(case["script"])
    port.write_text(case["port"])
    for name, text in case.get("files", {}).items():
        (tmp_path / name).write_text(text)

    expect = case["expect"]
    options = {"call": case.get("options", [])[1::2], "strict": expect == "complete"}
    if expect == "refused":
        with pytest.raises(ValueError, match="Octave would misread") as caught:
            check_port(script, port, session=octave, **options)
        text = str(caught.value)
    else:
        report = check_port(script, port, session=octave, **options)
        text = str(report)
        assert report.ok == (expect != "wrong"), text
        assert report.not_compared or expect != "incomplete", text
    for phrase in case.get("says", []):
        assert re.search(re.sub(r":(\d+)$", r", line \1\\b", re.escape(phrase)), text), text
