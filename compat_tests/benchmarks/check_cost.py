"""Measure the time and the memory of a passing port check, relative to running both programs."""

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
RUNS = 3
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


def measure(command, folder):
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
        assert process.returncode == 0, command
    return min(times), peak


def main():
    octave = [*find_octave(), "--no-history", "--norc", "--eval", "pkg load signal; design"]
    check = [sys.executable, "-m", "iirxform.portcheck", "design.m", "design.py", "--strict"]
    for name, (script, port) in CASES.items():
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "design.m").write_text(script)
            Path(folder, "design.py").write_text(port)
            plain = [measure(octave, folder), measure([sys.executable, "design.py"], folder)]
            seconds, memory = measure(check, folder)
        time_ratio = seconds / sum(side[0] for side in plain)
        memory_ratio = memory / max(side[1] for side in plain)
        print(
            f"{name}: {time_ratio:.1f} times the time of both programs (target {MOST_TIME}), "
            f"{memory_ratio:.1f} times the memory of the larger (target {MOST_MEMORY}). "
            f"The check took {seconds:.1f} s and {memory / 1e6:.0f} MB."
        )


if __name__ == "__main__":
    main()
