"""Measure the time and the memory of a port check, relative to running both programs."""

import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

from iirxform.octave._locate import find_octave

ROOT = Path(__file__).parents[2]
MOST_TIME, MOST_MEMORY = 4, 3
MOST_TIME_IF_SHORT, MOST_GROWTH = 12, 3
RUNS = 3
SHORT = (
    "x = cos(0.3*(0:99));\ny = cumsum(x);\n",
    "import numpy as np\nx = np.cos(0.3*np.arange(100))\ny = np.cumsum(x)\n",
)
CASES = {
    "ten minutes of 48 kHz audio": (
        """
fs = 48000; t = (0:600*fs-1)'/fs;
x = sin(2*pi*440*t) + 0.5*sin(2*pi*9000*t);
[b, a] = butter(4, 0.1);
y = filter(b, a, x);
fprintf('%.6f\\n', sqrt(mean(y.^2)));
""",
        """
import numpy as np
from scipy import signal
fs = 48000; t = np.arange(600*fs)/fs
x = np.sin(2*np.pi*440*t) + 0.5*np.sin(2*np.pi*9000*t)
b, a = signal.butter(4, 0.1)
y = signal.lfilter(b, a, x)
print(np.sqrt(np.mean(y**2)))
""",
    ),
    "a loop of 50,000 filter calls": (
        """
[b, a] = butter(4, 0.1);
x = sin(0.05*(0:16*50000-1)); y = zeros(size(x)); z = zeros(4, 1);
for k = 1:50000
  idx = (k-1)*16 + (1:16);
  [y(idx), z] = filter(b, a, x(idx), z);
end
""",
        """
import numpy as np
from scipy import signal
b, a = signal.butter(4, 0.1)
x = np.sin(0.05*np.arange(16*50000)); y = np.zeros_like(x); z = np.zeros(4)
for k in range(50000):
    idx = k*16 + np.arange(16)
    y[idx], z = signal.lfilter(b, a, x[idx], zi=z)
""",
    ),
}


def long_pair(lines):
    """Return a script of this many lines, and a port that has a mistake in its middle."""
    script = ["x0 = cos(0.3*(0:199));"]
    port = ["import numpy as np", "x0 = np.cos(0.3*np.arange(200))"]
    for k in range(1, lines):
        if k % 5:
            script.append(f"x{k} = 0.9*x{k - 1} + sin({k}*x0);")
            port.append(script[-1].replace("sin", "np.sin").rstrip(";"))
        else:
            script.append(f"x{k} = x{k - 1} / 2; fprintf('%f\\n', mean(x{k}));")
            port.append(f"x{k} = x{k - 1} / 2; print(np.mean(x{k}))")
    middle = lines // 2 + 2
    port[middle] = port[middle].replace("0.9*", "0.8*")
    return "\n".join(script) + "\n", "\n".join(port) + "\n"


def measure(command, folder, status=0):
    """Return a command's shortest time, and the peak memory of all its processes together."""
    times, peak = [], 0
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    for _ in range(RUNS):
        start = time.perf_counter()
        process = psutil.Popen(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL)
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(0.02)
        times.append(time.perf_counter() - start)
        assert process.returncode == status, command
    return min(times), peak


def measure_pair(script, port, status=0):
    """Return the time and the memory of the check, and then those of both plain programs."""
    octave = [*find_octave(), "--no-history", "--norc", "--eval", "pkg load signal; design"]
    check = [sys.executable, "-m", "iirxform.portcheck", "design.m", "design.py", "--strict"]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "design.m").write_text(script)
        Path(folder, "design.py").write_text(port)
        times, peaks = zip(
            measure(octave, folder), measure([sys.executable, "design.py"], folder), strict=True
        )
        return *measure(check, folder, status), sum(times), max(peaks)


def main():
    seconds, _, plain_seconds, _ = measure_pair(*SHORT)
    print(
        f"a script of two lines: {seconds / plain_seconds:.1f} times the time of both programs "
        f"(target {MOST_TIME_IF_SHORT}). The check took {seconds:.1f} s."
    )
    short, long = (measure_pair(*long_pair(lines), status=1)[0] for lines in (100, 1000))
    print(
        f"a failing check of 1,000 lines: {long / short:.1f} times the time of 100 lines "
        f"(target {MOST_GROWTH}). The check took {long:.1f} s."
    )
    for name, pair in CASES.items():
        seconds, memory, plain_seconds, plain_memory = measure_pair(*pair)
        print(
            f"{name}: {seconds / plain_seconds:.1f} times the time of both programs (target "
            f"{MOST_TIME}), {memory / plain_memory:.1f} times the memory of the larger (target "
            f"{MOST_MEMORY}). The check took {seconds:.1f} s and {memory / 1e6:.0f} MB."
        )


if __name__ == "__main__":
    main()
