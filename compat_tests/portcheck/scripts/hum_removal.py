from pathlib import Path

from numpy import arange, array, loadtxt, log10, mean

from iirxform.matlab import cheby1, filter, filtfilt, iirlp2bs, impz


def decibels(v):
    return 10 * log10(mean(v**2))


x = loadtxt(Path(__file__).with_name("hum_removal.txt"))
fs = 400
t = arange(len(x)) / fs

[b, a] = cheby1(2, 0.5, 0.4)
[num, den] = iirlp2bs(b, a, 0.4, array([42, 58]) / (fs / 2))
[y, zf] = filter(num, den, x, nargout=2)
z = filtfilt(num, den, x)
h = impz(num, den, 40, nargout=1)
level = [decibels(x), decibels(z)]
