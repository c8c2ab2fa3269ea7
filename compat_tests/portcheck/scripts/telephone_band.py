from numpy import array, pi

from iirxform.matlab import bilinear, butter, freqz, iirlp2bp

Fs = 16000
Fc = 2000
[bs, as_] = butter(4, 2 * pi * Fc, "s")
[b, a] = bilinear(bs, as_, Fs, Fc)

[num, den, mapnum, mapden] = iirlp2bp(b, a, Fc / (Fs / 2), array([300, 3400]) / (Fs / 2), nargout=4)
[H, f] = freqz(num, den, 1024, Fs)
gain = abs(H)
