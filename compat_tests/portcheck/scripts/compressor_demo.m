function compressor_demo
% Feed-forward dynamic range compressor
fs = 8000;
t = (0:2399)'/fs;
x = sin(2*pi*220*t) .* (0.1 + 0.8*(t >= 0.1 & t < 0.2));
p = struct('threshold', -15, 'ratio', 4, 'attack', 0.005, 'release', 0.05);
[y, g] = compress(x, fs, p);
subplot(2,1,1); plot(t, [x y]);
subplot(2,1,2); plot(t, g);
fprintf('Max gain reduction %.2f dB, crest factor %.3f\n', -min(g), max(abs(y))/rms(y));
end

function [y, g] = compress(x, fs, p)
aA = exp(-1/(p.attack*fs));
aR = exp(-1/(p.release*fs));
env = 0;
g = zeros(size(x));
for n = 1:length(x)
    if abs(x(n)) > env
        env = aA*env + (1-aA)*abs(x(n));
    else
        env = aR*env + (1-aR)*abs(x(n));
    end
    g(n) = min(0, (p.threshold - 20*log10(env + 1e-9))*(1 - 1/p.ratio));
end
y = x .* 10.^(g/20);
end
