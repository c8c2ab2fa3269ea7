% A bank of filters from one prototype, and a half-band pair.
clearvars
format long

[n, Wn] = cheb1ord(0.25, 0.4, 1, 30)
[b, a] = cheby1(n, 1, Wn);
cuts = [0.15 0.35 0.6];
low = []; high = [];
for wc = cuts
    [nl, dl] = iirlp2lp(b, a, Wn, wc);
    [nh, dh] = iirlp2hp(b, a, Wn, wc);
    low = [low; freqz(nl, dl, 64).'];
    high = [high; freqz(nh, dh, 64).'];
    semilogx(abs(low(end, :))); hold all; drawnow
end
[ns, ds] = iirshift(b, a, Wn, 0.7);
[an, ad] = allpasslp2bp(Wn, [0.3 0.5]);

taps = [-1 0 9 16 9 0 -1]/32;
mirror = firlp2hp(taps);
rest = firlp2hp(taps, 'wide');
both = conv(taps, mirror, 'same')
fprintf('Order %d\n', n);
