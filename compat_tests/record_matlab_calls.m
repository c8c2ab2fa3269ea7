function record_matlab_calls()
% Record what MATLAB returns for calls that cover every MATLAB-named function of iirxform.
%
% Run this function in MATLAB with the DSP System and Signal Processing Toolboxes. It saves
% matlab_calls.mat beside itself, and touches nothing else. Then, in iirxform's folder:
%
%     make test ARGS="-k your_recording --matlab-recording=compat_tests/matlab_calls.mat"
%
% In Octave it records the calls that exist there, and lists the rest as missing.

if exist('OCTAVE_VERSION', 'builtin')
    pkg('load', 'signal');
    release = ['Octave ' version()];
else
    release = ['MATLAB ' version()];
end

% An elliptic lowpass to four decimals, as polynomials, as roots, and a second as sections.
b = [0.1969 0.4449 0.4449 0.1969];
a = [1 -0.1771 0.5073 -0.0466];
z = roots(b);
p = roots(a);
k = b(1);
rows_b = [0.2 0.4 0.2; 1 1.2 1];
rows_a = [1 -0.5 0.2; 1 -0.3 0.7];
taps = [-0.02 0.03 0.28 0.42 0.28 0.03 -0.02];

% Each of these is called as iir*, zpk* and allpass*.
requests = {
    'shift',   {0.4, 0.7}
    'shift',   {0.4, 0.3}
    'shift',   {0.561, 0.177}
    'lp2lp',   {0.4, 0.7}
    'lp2hp',   {0.4, 0.7}
    'lp2bp',   {0.4, [0.3 0.7]}
    'lp2bs',   {0.4, [0.3 0.7]}
    'lp2mb',   {0.4, [0.2 0.5 0.7]}
    'lp2mb',   {0.4, [0.2 0.4 0.6 0.8], 'pass'}
    'lp2mb',   {0.4, [0.2 0.5 0.7], 'stop'}
    'lp2mb',   {0.53, [0.32 0.21 0.65]}
    'lp2xn',   {[-0.4 0.4], [0.3 0.7]}
    'lp2xn',   {[0.4 -0.4], [0.3 0.7], 'pass'}
    'lp2xn',   {[-0.3 0.2], [0.4 0.6], 'pass'}
    'lp2xn',   {[0.3 -0.6], [0.2 0.7], 'stop'}
    'lp2xn',   {[-0.4 0.1 0.6], [0.2 0.3 0.45], 'pass'}
    'shiftc',  {0.4, -0.3}
    'lp2bpc',  {0.4, [-0.2 0.5]}
    'lp2bsc',  {0.4, [-0.2 0.5]}
    'lp2mbc',  {0.4, [0.1 0.5]}
    'lp2mbc',  {0.4, [-0.7 -0.4 0.1 0.5]}
    'lp2xc',   {[-0.3 0.5], [0.1 0.6]}
    'lp2xc',   {[-0.4 0.3 -0.2 0.5], [-0.6 -0.2 0.1 0.5]}
    'bpc2bpc', {[-0.3 0.5], [0.1 0.6]}
    'rateup',  {3}
    };

% Each row is a function, how many outputs to ask for, and its arguments.
calls = {
    'iirftransf', 2, {b, a, [0.3 1], [1 0.3]}
    'iirftransf', 2, {b, a}
    'zpkftransf', 3, {z, p, k, [0.3 1], [1 0.3]}
    'iirlp2lp',   4, {rows_b, rows_a, 0.4, 0.7}
    'iirlp2bp',   4, {rows_b, rows_a, 0.4, [0.3 0.7]}
    'iirlp2bp',   4, {rows_b, 1, 0.4, [0.3 0.7]}
    'iirlp2lp',   4, {[0 1], [2 -1 0.5], 0.4, 0.7}
    'iirlp2lp',   4, {[1 1], [1 -2], 0.4, 0.7}
    'zpklp2lp',   5, {4, 0.9, 8, 0.1, 0.5}
    'zpklp2lp',   5, {-1, [0.5; 0.2], 1, 0.4, 0.7}
    'firlp2lp',   1, {taps}
    'firlp2hp',   1, {taps}
    'firlp2hp',   1, {taps(2:6)}
    'firlp2hp',   1, {[0.1 0.4 0.4 0.1]}
    'firlp2hp',   1, {[0.5 0.3 0.2]}
    'firlp2hp',   1, {taps, 'wide'}
    };
for n = 1:size(requests, 1)
    calls(end + 1, :) = {['iir' requests{n, 1}], 4, [{b, a}, requests{n, 2}]};
    calls(end + 1, :) = {['zpk' requests{n, 1}], 5, [{z, p, k}, requests{n, 2}]};
    calls(end + 1, :) = {['allpass' requests{n, 1}], 2, requests{n, 2}};
end

% The functions around a transformation, including cases for which no MATLAB output is published.
x = sin((1:40)' .^ 2);
calls = [calls; {
    'iirpowcomp', 2, {[0.25 0.25], [1 -0.5]}
    'iirpowcomp', 2, {[1 3 3 1] / 6, [1 0 1/3 0], 1i}
    'butter',     2, {4, 0.3}
    'butter',     2, {3, [2 5], 'stop', 's'}
    'butter',     2, {3, 2, 's'}
    'cheby1',     2, {3, 0.5, [0.2 0.4]}
    'cheby2',     3, {4, 40, 0.3, 'high'}
    'ellip',      2, {4, 0.5, 40, 0.3}
    'buttord',    2, {0.3, 0.5, 1, 40}
    'buttord',    2, {[0.1 0.7], [0.3 0.4], 1, 40}
    'cheb1ord',   2, {0.5, 0.3, 1, 40}
    'cheb1ord',   2, {[0.1 0.7], [0.25 0.3], 1, 60}
    'cheb2ord',   2, {[0.3 0.4], [0.1 0.5], 1, 40}
    'cheb2ord',   2, {[0.1 0.7], [0.25 0.3], 1, 60}
    'ellipord',   2, {2, 3, 1, 40, 's'}
    'ellipord',   2, {[0.1 0.6], [0.45 0.5], 1, 60}
    'fir1',       1, {20, 0.3}
    'fir1',       1, {21, 0.3, 'high'}
    'fir1',       1, {20, [0.2 0.4 0.6], 'DC-1', ones(21, 1), 'noscale'}
    'firpm',      1, {20, [0 0.3 0.4 1], [1 1 0 0], [1 10]}
    'firpm',      1, {21, [0 0.3 0.4 1], [0 0 1 1]}
    'firpm',      1, {20, [0 0.3 0.4 1], [1 0.5 0 0]}
    'firpm',      1, {20, [0 0.02 0.2 1], [1 1 0 0]}
    'firpmord',   4, {[1500 2000], [0 1], [0.01 0.1], 8000}
    'bilinear',   2, {1, [1 2 2 1], 4}
    'bilinear',   2, {1, [1 2 2 1], 4, 0.5}
    'bilinear',   3, {[2i; -2i], [-1; -2; -3], 1, 4}
    'impinvar',   2, {[1 3], [1 2 2 1], 4}
    'impinvar',   2, {1, [1 2 1], 4}
    'freqz',      2, {b, a, [], 8000}
    'freqz',      2, {b, a, 8, 'whole'}
    'freqz',      2, {[1 1i], a, 8}
    'grpdelay',   2, {[1 0.5], a, 8, 8000}
    'impz',       2, {b, a, 10, 100}
    'impz',       2, {[0 0 1], [1 -0.9]}
    'impz',       2, {1, [1 -1.8 0.81]}
    'impz',       2, {1, [1 -1 1]}
    'stepz',      2, {b, a}
    'phasez',     2, {b, a, 8}
    'phasez',     2, {[0 0 0 1], 1, [0 1.5 3]}
    'isstable',   1, {1, [1 -1]}
    'filter',     2, {b, a, [x, -x], [1 0; 2 0; 3 1]}
    'filtfilt',   1, {b, a, x}
    'filtfilt',   1, {[1 1i], [1 0.5i], x}
    'conv',       1, {x', [1 2 3 4], 'same'}
    'tf2sos',     2, {b, a}
    'zp2sos',     2, {[1i; -1i; 0.8], [0.1; 0.9; -0.8; 0.2; 0.3], 2}
    'buttap',     3, {5}
    'cheb1ap',    3, {4, 1}
    'cheb2ap',    3, {5, 40}
    'ellipap',    3, {5, 1, 40}
    'zp2tf',      2, {[2i; -2i], [-1; -2; -3], 4}
    'tf2zp',      3, {[2 1 3], [1 2 2 1]}
    'tf2zpk',     3, {[2 3], [1 0.5 0.25]}
    'tf2zpk',     3, {[1 2 0], [1 0.5 0]}
    'filtord',    1, {[1 2 0], [1 0]}
    'cplxpair',   1, {[1+1i 3 -2i 1-1i 2i]}
    'cplxpair',   1, {[1i -1i 2i -2i 3]}
    'cheby2',     3, {5, 40, [0.2 0.4]}
    'lp2lp',      2, {[1 0 4], [1 2 2 1], 10}
    'lp2hp',      2, {1, [1 2 2 1], 10}
    'lp2bp',      2, {[1 0 4], [1 2 2 1], 10, 3}
    'lp2bs',      2, {1, [1 2 2 1], 10, 3}
    'freqs',      1, {[1 3], [1 2 2 1], [0 0.5 2]}
    'freqz',      2, {b, a, 'whole', 9}
    'filtfilt',   1, {[rows_b, rows_a], 0.5, x}
    'fir1',       2, {10, 0.3}
    'firpm',      2, {20, [0 0.3 0.4 1], [1 1 0 0], [1 10], {32}}
    'firpm',      2, {21, [0.1 1], [1 1], 'hilbert'}
    'firpm',      2, {20, [0 0.3 0.4 1], [0 0.3 0 0], 'differentiator'}
    'sos2ctf',    2, {[rows_b, rows_a], [2 3 0.25]}
    'sos2ctf',    2, {[rows_b, rows_a], -0.25}
    'zp2ctf',     2, {z, p, k}
    'zp2ctf',     3, {-1, p, k, 'Direction', 'down'}
    'zp2ctf',     3, {[z; -z], [p; -p / 2], k, 'SectionOrder', 4}
    'butter',     2, {5, 0.3, 'ctf'}
    'cheby1',     3, {3, 0.5, [0.2 0.4], 'ctf'}
    'cheby2',     3, {4, 40, 0.3, 'high', 'ctf'}
    'ellip',      2, {4, 0.5, 40, [0.2 0.4], 'stop', 'ctf'}
    'ctffilt',    2, {rows_b, rows_a, [x, -x], [1; 2; 3; 4]}
    'ctffilt',    2, {{rows_b, rows_a, [2 3 0.25]}, x, [1; 2]}
    'ctffilt',    2, {2, rows_a, [x, -x]', 'Dimension', 2}
    'freqz',      2, {rows_b, rows_a, 'ctf', 8}
    'grpdelay',   2, {{rows_b, rows_a, 2}, 'ctf', 8}
    'impz',       2, {rows_b, rows_a, 'ctf'}
    'filtord',    1, {rows_b, rows_a, 'ctf'}
    'filtfilt',   1, {rows_b, rows_a, x, 'ctf'}
    }];

records = cell(1, size(calls, 1));
missing = {};
for n = 1:size(calls, 1)
    record = struct('name', calls{n, 1}, 'status', 'ok', 'message', '');
    record.inputs = calls{n, 3};
    record.outputs = {};
    if isempty(which(record.name))
        record.status = 'missing';
        missing{end + 1} = record.name;
    else
        try
            outputs = cell(1, calls{n, 2});
            [outputs{:}] = feval(record.name, record.inputs{:});
            record.outputs = outputs;
        catch failure
            record.status = 'error';
            record.message = failure.message;
        end
    end
    records{n} = record;
end

recording = struct('format', 1, 'release', release);
recording.calls = records;
target = fullfile(fileparts(mfilename('fullpath')), 'matlab_calls.mat');
save(target, 'recording', '-v7');
fprintf('%s: ran %d of %d calls, and saved %s\n', ...
    release, numel(records) - numel(missing), numel(records), target);
if ~isempty(missing)
    fprintf('Missing: %s\n', strjoin(unique(missing), ', '));
end
end
