% Pulse compression of an LFM chirp
clear; clc;
fs = 1e6; Tp = 100e-6; B = 200e3;
t = (0:round(Tp*fs)-1)/fs;
pulse = exp(1j*pi*(B/Tp)*t.^2);
rx = zeros(1, 600);
delays = [120 340]; amps = [1 0.4*exp(1j*pi/3)];
for k = 1:2
    idx = delays(k) + (1:length(pulse));
    rx(idx) = rx(idx) + amps(k)*pulse;
end
mf = conj(fliplr(pulse)) .* hamming(length(pulse)).';
out = conv(rx, mf);
outdB = 20*log10(abs(out)/max(abs(out)) + 1e-6);
range_km = ((0:length(out)-1) - (length(pulse)-1))/fs*3e8/2/1e3;
subplot(2,1,1); plot(real(rx)); hold on; plot(imag(rx), 'r');
subplot(2,1,2); plot(range_km, outdB); ylim([-60 0]);
[~, imax] = max(abs(out));
fprintf('Strongest target at %.2f km\n', range_km(imax));
second = out(delays(2) + length(pulse))
