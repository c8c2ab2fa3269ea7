% 5-band graphic equalizer (RBJ peaking biquads)
fs = 16000;
fc = [100 300 1000 3000 6000];
gains = [6 -3 0.5 4 -8];
Q = 1.4;
t = (0:fs/4-1)'/fs;
x = 0.2*sin(2*pi*110*t) + 0.2*sin(2*pi*950*t) + 0.1*sin(2*pi*5800*t);
y = x;
Htot = ones(1024,1);
figure; hold on;
for k = 1:length(fc)
    eq(k).fc = fc(k);
    [eq(k).b, eq(k).a] = peaking(fc(k), gains(k), Q, fs);
    [H, f] = freqz(eq(k).b, eq(k).a, 1024, fs);
    Htot = Htot .* H;
    semilogx(f, 20*log10(abs(H)), '--');
    y = filter(eq(k).b, eq(k).a, y);
end
semilogx(f, 20*log10(abs(Htot)), 'k', 'LineWidth', 2);
xlim([20 fs/2]);
fprintf('Band   fc(Hz)   b0        a2\n');
for k = 1:5
    fprintf('%2d  %7.0f  %8.5f  %8.5f\n', k, eq(k).fc, eq(k).b(1), eq(k).a(3));
end

function [b, a] = peaking(f0, dB, Q, fs)
A = 10^(dB/40);
w0 = 2*pi*f0/fs;
alpha = sin(w0)/(2*Q);
b = [1+alpha*A, -2*cos(w0), 1-alpha*A];
a = [1+alpha/A, -2*cos(w0), 1-alpha/A];
b = b/a(1); a = a/a(1);
end
