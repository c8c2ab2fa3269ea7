from numpy import array

from iirxform import allpasslp2bp, firlp2hp, iirlp2hp, iirlp2lp, iirshift
from iirxform.matlab import cheb1ord, cheby1, conv, freqz

[n, Wn] = cheb1ord(0.25, 0.4, 1, 30)
[b, a] = cheby1(n, 1, Wn)
cuts = [0.15, 0.35, 0.6]
low, high = [], []
for wc in cuts:
    [nl, dl] = iirlp2lp(b, a, Wn, wc)
    [nh, dh] = iirlp2hp(b, a, Wn, wc)
    low.append(freqz(nl, dl, 64, nargout=1))
    high.append(freqz(nh, dh, 64, nargout=1))
[ns, ds] = iirshift(b, a, Wn, 0.7)
[an, ad] = allpasslp2bp(Wn, [0.3, 0.5])

taps = array([-1, 0, 9, 16, 9, 0, -1]) / 32
mirror = firlp2hp(taps)
rest = firlp2hp(taps, "wide")
both = conv(taps, mirror, "same")
