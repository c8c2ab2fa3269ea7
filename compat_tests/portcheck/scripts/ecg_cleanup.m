%% ECG denoising: baseline wander + 50 Hz mains
clear; close all; clc
Fs = 360;
t = (0:5*Fs-1)/Fs;
ecg = zeros(size(t));
for beat = 0.4:0.8:4.8
    ecg = ecg + 1.2*exp(-((t-beat)/0.012).^2) + 0.25*exp(-((t-beat-0.25)/0.05).^2);
end
noisy = ecg + 0.3*sin(2*pi*0.25*t) + 0.15*sin(2*pi*50*t);

%% filters
[bh, ah] = butter(2, 0.7/(Fs/2), 'high');
w0 = 2*pi*50/Fs; r = 0.97;
bn = [1 -2*cos(w0) 1];
an = [1 -2*r*cos(w0) r^2];
bn = bn*sum(an)/sum(bn);
stage1 = filtfilt(bh, ah, noisy);
clean = filtfilt(bn, an, stage1);

%% R peaks
mid = clean(2:end-1);
locs = find(mid > 0.6 & mid > clean(1:end-2) & mid >= clean(3:end)) + 1;
RR = diff(locs)/Fs;
bpm = 60/mean(RR);
figure
subplot(211), plot(t, noisy), title('Raw ECG')
subplot(212), plot(t, clean, 'b', t(locs), clean(locs), 'rv'), title('Filtered')
fprintf('Found %d beats, heart rate %.1f bpm\n', length(locs), bpm);
fprintf('RMSE = %.4f mV\n', sqrt(mean((clean-ecg).^2)));
