function x = round(x, n, kind = 'decimals')
% MATLAB's round, which takes a number of decimals or of significant digits.
  if nargin < 2
    x = builtin('round', x);
    return;
  end
  if strcmp(validatestring(kind, {'decimals', 'significant'}), 'significant')
    n = n - 1 - floor(log10(abs(double(x)) + (x == 0)));
  end
  [up, down] = deal(10 .^ max(n, 0), 10 .^ max(-n, 0));  % Whole powers of ten are exact.
  rounded = builtin('round', x .* up ./ down) .* down ./ up;
  x(isfinite(rounded)) = rounded(isfinite(rounded));
end
