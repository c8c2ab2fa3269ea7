%% Take the mains hum out of a recording that lies beside this script.
clear; clc; close all;

x = load('hum_removal.txt');
fs = 400;
t = (0:length(x)-1)'/fs;

%{
The prototype's ripple edge goes to both sides of 50 Hz.
function words in a comment, and the word end, mean nothing.
%}
[b, a] = cheby1(2, 0.5, 0.4);
[num, den] = iirlp2bs(b, a, 0.4, [42 58]/(fs/2));
[y, zf] = filter(num, den, x);
z = filtfilt(num, den, x);
h = impz(num, den, 40);
level = [decibels(x), decibels(z)]

ax(1) = subplot(211); p = plot(t, x, t, z); set(p(2), 'Color', 'r');
ax(2) = subplot(212); stem(h); linkaxes(ax, 'x');
yl = ylim; text(1, 0.9*yl(2), sprintf('%.1f dB', level(2)))
set(gcf, 'Position', get(gcf, 'Position') + [0 0 200 0]);
impz(num, den); grpdelay(num, den); pwelch(z)
pause
print -dpng hum.png
saveas(gcf, 'hum.fig')

function d = decibels(v)
    if isempty(v(2:end))
        d = -Inf;  % the end
    else
        d = 10*log10(mean(v'.^2));
    end
end
