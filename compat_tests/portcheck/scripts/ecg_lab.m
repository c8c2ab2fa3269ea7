%% Lab 4: clean up a noisy ECG-like signal
clc; clear all; close all;
rng(7);
fs = 500; N = 2000;
t = (0:N-1)/fs;
x = sin(2*pi*1.2*t) + 0.5*sin(2*pi*50*t) + 0.1*randn(1, N);

%% lowpass
[n, Wn] = buttord(40/(fs/2), 70/(fs/2), 1, 30);
[b, a] = butter(n, Wn);
y = filtfilt(b, a, x);
figure; freqz(b, a); title("Butterworth of order " + n + ", cut at " + round(Wn*fs/2, 1) + " Hz")

%% notch, from an elliptic prototype
[b, a] = ellip(3, 0.5, 40, 0.4);
[b, a] = iirlp2bs(b, a, 0.4, [45 55]/(fs/2));
y = filter(b, a, y);

%% smoothing
b = fir1(30, 0.2);
a = 1;
y = filter(b, a, y);
[peak, where] = max(y);
YdB = 20*log10(abs(fft(sin(2*pi*50*t))));

p = audioplayer(y, 8000); play(p);
while isplaying(p), pause(0.1); end
subplot(2,1,1); plot(t, x); subplot(2,1,2); plot(t, y)
