"""A notebook shows each picture once."""

import pytest

manager = pytest.importorskip("jupyter_client.manager")

pytestmark = pytest.mark.types

CELLS = [
    ("%matplotlib inline\nfrom iirxform import *\nimport matplotlib.pyplot as plt", 0),
    ("fvtool([1, 1])", 1),
    ("figure = fvtool([1, 1])", 1),
    ("figure", 1),
    ("fvtool([1, 1]); fvtool([1, 2])", 2),
    ("fvtool([1, 1], ax=plt.gca())", 1),
    ("plot_mapping([1, 1], 1, [0, -1], 1)", 1),
]


def test_a_cell_shows_each_figure_once(tmp_path, monkeypatch):
    for name in ("IPYTHONDIR", "JUPYTER_RUNTIME_DIR"):
        monkeypatch.setenv(name, str(tmp_path))
    with manager.run_kernel(kernel_name="python3") as client:
        for code, count in CELLS:
            messages = []
            reply = client.execute_interactive(code, output_hook=messages.append, timeout=120)
            assert reply["content"]["status"] == "ok", code
            assert sum("image/png" in m["content"].get("data", ()) for m in messages) == count, code
