from dataclasses import dataclass

import matplotlib.pyplot as plt
import numpy as np
from scipy import signal

RATE = 16000


@dataclass
class Band:
    centre: float
    gain_db: float
    q: float = 1.4

    def section(self):
        amp = 10 ** (self.gain_db / 40)
        omega = 2 * np.pi * self.centre / RATE
        alpha = np.sin(omega) / (2 * self.q)
        num = [1 + alpha * amp, -2 * np.cos(omega), 1 - alpha * amp]
        den = [1 + alpha / amp, -2 * np.cos(omega), 1 - alpha / amp]
        return np.array(num + den) / den[0]


bands = [Band(100, 6), Band(300, -3), Band(1000, 0.5), Band(3000, 4), Band(6000, -8)]
sos = np.array([band.section() for band in bands])
t = np.arange(RATE // 4) / RATE
x = 0.2 * np.sin(2 * np.pi * 110 * t) + 0.2 * np.sin(2 * np.pi * 950 * t)
x += 0.1 * np.sin(2 * np.pi * 5800 * t)
y = signal.sosfilt(sos, x)

for row in sos:
    f, h = signal.freqz(row[:3], row[3:], 1024, fs=RATE)
    plt.semilogx(f, 20 * np.log10(abs(h)), "--")
f, total = signal.sosfreqz(sos, 1024, fs=RATE)
plt.semilogx(f, 20 * np.log10(abs(total)), "k", lw=2)
plt.xlim(20, RATE / 2)
print("Band   fc(Hz)   b0        a2")
for i, (band, row) in enumerate(zip(bands, sos), start=1):
    print(f"{i:2d}  {band.centre:7.0f}  {row[0]:8.5f}  {row[5]:8.5f}")
