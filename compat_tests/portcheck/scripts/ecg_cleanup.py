"""ECG denoising."""

import matplotlib.pyplot as plt
import numpy as np
from scipy.signal import butter, filtfilt, find_peaks

FS = 360


def synthetic_ecg(t):
    offsets = t[None, :] - np.arange(0.4, 4.8, 0.8)[:, None]
    waves = 1.2 * np.exp(-((offsets / 0.012) ** 2)) + 0.25 * np.exp(
        -(((offsets - 0.25) / 0.05) ** 2)
    )
    return waves.sum(axis=0)


def notch(freq, radius=0.97):
    c = np.cos(2 * np.pi * freq / FS)
    num = np.array([1, -2 * c, 1])
    den = np.array([1, -2 * radius * c, radius**2])
    return num * den.sum() / num.sum(), den


def main():
    t = np.arange(5 * FS) / FS
    truth = synthetic_ecg(t)
    raw = truth + 0.3 * np.sin(2 * np.pi * 0.25 * t) + 0.15 * np.sin(2 * np.pi * 50 * t)
    sig = filtfilt(*butter(2, 0.7, "highpass", fs=FS), raw, padlen=6)
    sig = filtfilt(*notch(50), sig, padlen=6)
    peaks, _ = find_peaks(sig, height=0.6)
    heart_rate = 60 / np.diff(t[peaks]).mean()

    _, (top, bottom) = plt.subplots(2, sharex=True)
    top.plot(t, raw)
    bottom.plot(t, sig, "b")
    bottom.plot(t[peaks], sig[peaks], "rv")
    print(f"Found {len(peaks)} beats, heart rate {heart_rate:.1f} bpm")
    print(f"RMSE = {np.sqrt(np.mean((sig - truth) ** 2)):.4f} mV")
    plt.show()


if __name__ == "__main__":
    main()
