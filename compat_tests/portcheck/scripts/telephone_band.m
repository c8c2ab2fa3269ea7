% A telephone band from an analog prototype, made digital with prewarping.
clear all; close all; clc

Fs = 16000
Fc = 2000;
[bs, as] = butter(4, 2*pi*Fc, 's');
[b, a] = bilinear(bs, as, Fs, Fc)

[num, den, mapnum, mapden] = iirlp2bp(b, a, Fc/(Fs/2), [300 3400]/(Fs/2))
[H, f] = freqz(num, den, 1024, Fs);
gain = abs(H);

figure(1)
subplot(2,1,1), plot(f, 20*log10(gain), 'LineWidth', 2), grid on, hold on
xline(300, '--'); xline(3400, '--');
title('Telephone band'); xlabel('Hz'); ylabel('dB'); axis([0 Fs/2 -80 5])
legend('Bandpass', 'Location', 'south')
subplot(2,1,2); zplane(num, den)
figure; freqz(num, den)
hfvt = fvtool(b, a, num, den, 'Fs', Fs);
legend(hfvt, 'Prototype', 'Bandpass')
hfvt.Color = 'white';
