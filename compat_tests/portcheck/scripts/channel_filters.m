% Channel filters for a receiver at 48 kHz: an FIR decimator, and IIR bandpasses from one prototype.
cfg.fs = 48e3;
cfg.bands = [3e3 5e3; 6e3 9e3; 10e3 14e3];
cfg.name = 'rx';

[order, fo, ao, w] = firpmord([15e3 17e3], [1 0], [0.01 0.001], cfg.fs);
dec.taps = firpm(order, fo, ao, w);
dec.window = fir1(order, 16e3/(cfg.fs/2), kaiser(order + 1, 5));

[n, Wn] = buttord(0.3, 0.6, 1, 30);
[z, p, k] = butter(n, Wn);
S = cell(1, 3);
for ch = 1:size(cfg.bands, 1)
    [zb, pb, kb] = zpklp2bp(z, p, k, Wn, cfg.bands(ch, :)/(cfg.fs/2));
    S{ch} = zp2sos(zb, pb, kb);
    [H, f] = freqz(S{ch}, 256, cfg.fs);
    result(ch).peak = max(abs(H));
    result(ch).radius = max(abs(pb));
    plot(f, abs(H)); hold on
end
[b, a] = butter(8, 0.01);
T = [b; a];
clear b a
