from types import SimpleNamespace

import numpy as np

from iirxform.matlab import butter, buttord, fir1, firpm, firpmord, freqz, zp2sos, zpklp2bp

cfg = {"fs": 48e3, "bands": np.array([[3e3, 5e3], [6e3, 9e3], [10e3, 14e3]])}
[n, Wn] = buttord(0.3, 0.6, 1, 30)
[z, p, k] = butter(n, Wn, "low", nargout=3)

dec = SimpleNamespace()
[order, fo, ao, w] = firpmord([15e3, 17e3], [1, 0], [0.01, 0.001], cfg["fs"])
dec.taps = firpm(order, fo, ao, w)
dec.window = fir1(order, 16e3 / (cfg["fs"] / 2), np.kaiser(order + 1, 5))

S, result = [], []
for ch in range(3):
    [zb, pb, kb] = zpklp2bp(z, p, k, Wn, cfg["bands"][ch] / (cfg["fs"] / 2))
    S.append(zp2sos(zb, pb, kb, nargout=1))
    [H, f] = freqz(S[ch], 256, fs=cfg["fs"])
    result.append({"peak": abs(H).max(), "radius": abs(pb).max()})
T = np.vstack(butter(8, 0.01))
