import matplotlib.pyplot as plt
import numpy as np


def follow(x, fs, attack, release):
    rise, fall = np.exp(-1 / (attack * fs)), np.exp(-1 / (release * fs))
    level = 0.0
    for sample in np.abs(x):
        pole = rise if sample > level else fall
        level = pole * level + (1 - pole) * sample
        yield level


def compress(x, fs, threshold=-15, ratio=4, attack=0.005, release=0.05):
    env = np.fromiter(follow(x, fs, attack, release), float)
    gain_db = np.minimum(0, (threshold - 20 * np.log10(env + 1e-9)) * (1 - 1 / ratio))
    return x * 10 ** (gain_db / 20), gain_db


def main():
    fs = 8000
    t = np.arange(2400) / fs
    x = np.sin(2 * np.pi * 220 * t) * np.where((t >= 0.1) & (t < 0.2), 0.9, 0.1)
    y, gain_db = compress(x, fs)
    _, axes = plt.subplots(2)
    axes[0].plot(t, x, t, y)
    axes[1].plot(t, gain_db)
    crest = np.abs(y).max() / np.sqrt(np.mean(y**2))
    print(f"Max gain reduction {-gain_db.min():.2f} dB, crest factor {crest:.3f}")


if __name__ == "__main__":
    main()
