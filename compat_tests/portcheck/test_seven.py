"""Each of the seven functions ports line for line, in the style of today's MATLAB manual."""

import pytest

from iirxform.portcheck import check_port

pytestmark = pytest.mark.usefixtures("forked_ports")

SCRIPT = """\
[b,a] = ellip(3,0.1,30,0.409);
[num,den] = {name}(b,a,{request});
filterAnalyzer(b,a,num,den,FilterNames=["Prototype","Transformed"])
[B,A] = ellip(3,0.1,30,0.409,"ctf");
[Num,Den] = {name}(B,A,{request});
fa = filterAnalyzer(B,A,Num,Den, ...
    FilterNames=["PrototypeCTF" "TransformedCTF"],SampleRates=8000,Analysis="groupdelay");
x = sin((0:199).^2/200);
y = filter(num,den,x);
[v,zf] = ctffilt(Num,Den,x);
plot(0:199,y,0:199,v)
"""
PORT = """\
import numpy as np
from matplotlib.pyplot import plot
from iirxform.matlab import *
[b,a] = ellip(3,0.1,30,0.409)
[num,den] = {name}(b,a,{request})
filterAnalyzer(b,a,num,den,FilterNames=["Prototype","Transformed"])
[B,A] = ellip(3,0.1,30,0.409,"ctf")
[Num,Den] = {name}(B,A,{request})
fa = filterAnalyzer(B,A,Num,Den,
    FilterNames=["PrototypeCTF","TransformedCTF"],SampleRates=8000,Analysis="groupdelay")
x = np.sin(np.arange(200)**2/200)
y = filter(num,den,x)
[v,zf] = ctffilt(Num,Den,x,nargout=2)
plot(np.arange(200),y,np.arange(200),v)
"""
REQUESTS = {
    "iirshift": "0.5,0.9",
    "iirlp2lp": "0.409,0.75",
    "iirlp2hp": "0.409,0.75",
    "iirlp2bp": "0.409,[0.5,0.75]",
    "iirlp2bs": "0.409,[0.5,0.75]",
    "iirlp2mb": '0.5,[0.2,0.4,0.6,0.8],"stop"',
    "iirlp2xn": "[-0.5,0.5],[0.25,0.75]",
}


def check(folder, octave, name, mistake=("", "")):
    script, port = folder / "design.m", folder / "design.py"
    script.write_text(SCRIPT.format(name=name, request=REQUESTS[name]))
    port.write_text(PORT.format(name=name, request=REQUESTS[name]).replace(*mistake))
    return check_port(script, port, session=octave, strict=True)


@pytest.mark.parametrize("name", REQUESTS)
def test_the_port_passes_the_strict_check(name, octave, tmp_path):
    report = check(tmp_path, octave, name)
    assert report.ok, str(report)


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("(b,a,num,den", "(b,a,den,num", 6),
        ("SampleRates=8000", "SampleRates=4000", 9),
        ("ctffilt(Num,Den", "ctffilt(B,A", 13),
    ],
)
def test_a_mistake_is_found(old, new, line, octave, tmp_path):
    report = check(tmp_path, octave, "iirlp2bp", (old, new))
    assert not report.ok
    assert f"design.py, line {line}" in str(report)
