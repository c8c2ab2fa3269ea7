import matplotlib.pyplot as plt
import numpy as np
from scipy import signal

C = 3e8
FS, WIDTH, BANDWIDTH = 1e6, 100e-6, 200e3
TARGETS = {120: 1, 340: 0.4 * np.exp(1j * np.pi / 3)}

n = round(WIDTH * FS)
chirp = np.exp(1j * np.pi * BANDWIDTH / WIDTH * (np.arange(n) / FS) ** 2)
echo = np.zeros(600, dtype=complex)
for delay, gain in TARGETS.items():
    echo[delay : delay + n] += gain * chirp

kernel = chirp[::-1].conj() * np.hamming(n)
compressed = signal.fftconvolve(echo, kernel)
envelope = np.abs(compressed)
distance = signal.correlation_lags(len(echo), n) / FS * C / 2e3

fig, (ax1, ax2) = plt.subplots(2)
ax1.plot(echo.real)
ax1.plot(echo.imag, "r")
ax2.plot(distance, 20 * np.log10(envelope / envelope.max() + 1e-6))
ax2.set_ylim(-60, 0)
print(f"Strongest target at {distance[envelope.argmax()]:.2f} km")
print("second =", compressed[340 + n - 1])
