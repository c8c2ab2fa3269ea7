import matplotlib.pyplot as plt
import numpy as np
from scipy.signal import lfilter


class LMS:
    def __init__(self, taps, step):
        self.weights = np.zeros(taps)
        self.step = step

    def update(self, window, desired):
        err = desired - self.weights @ window
        self.weights += self.step * err * window
        return err


np.random.seed(1)
n_samples, n_taps = 1500, 8
plant = np.array([0.1, -0.3, 0.5, 0.9, 0.4, -0.2, 0.05, 0.02])
x = np.random.randn(n_samples)
d = lfilter(plant, 1, x) + 0.01 * np.random.randn(n_samples)

lms = LMS(n_taps, 0.02)
errors = np.zeros(n_samples)
for i in range(n_taps - 1, n_samples):
    errors[i] = lms.update(x[i - n_taps + 1 : i + 1][::-1], d[i])

curve = lfilter(np.ones(50) / 50, 1, errors**2)
plt.figure(1)
plt.semilogy(curve[n_taps - 1 :])
plt.figure(2)
plt.stem(plant, linefmt="k")
plt.stem(lms.weights, markerfmt="r*")
mis = 20 * np.log10(np.linalg.norm(plant - lms.weights) / np.linalg.norm(plant))
print("Misalignment: " + str(round(mis, 4)) + " dB")
