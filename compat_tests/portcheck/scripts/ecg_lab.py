import matplotlib.pyplot as plt
import numpy as np

from iirxform.matlab import butter, buttord, ellip, filter, filtfilt, fir1, freqz, iirlp2bs

np.random.seed(7)
fs = 500
N = 2000
t = np.arange(N) / fs
x = np.sin(2 * np.pi * 1.2 * t) + 0.5 * np.sin(2 * np.pi * 50 * t) + 0.1 * np.random.randn(N)

[n, Wn] = buttord(40 / (fs / 2), 70 / (fs / 2), 1, 30)
[b, a] = butter(n, Wn)
y = filtfilt(b, a, x)
freqz(b, a, nargout=0)
plt.title(f"Butterworth of order {n}")

[b, a] = ellip(3, 0.5, 40, 0.4)
[b, a] = iirlp2bs(b, a, 0.4, np.array([45, 55]) / (fs / 2))
y = filter(b, a, y)

b = fir1(30, 0.2)
a = 1
y = filter(b, a, y)
peak, where = y.max(), y.argmax()
YdB = 20 * np.log10(abs(np.fft.fft(np.sin(2 * np.pi * 50 * t))))

plt.plot(t, y)
plt.savefig("ecg.png")
plt.show()
