function varargout = bilinear(varargin)
% MATLAB's bilinear, which takes the sample rate where Octave's takes the period.
% Octave's designs call Octave's bilinear, so this one is private to the script.
  as_roots = nargout == 3 || nargin == 5 || (nargin == 4 && rows(varargin{2}) > 1);
  if nargout > 3 || ~any(nargin - as_roots == [3 4])
    error('bilinear: the arguments must be num, den, fs[, fp] or z, p, k, fs[, fp].');
  end
  rates = [varargin{3 + as_roots:end}];
  c = 2 * rates(1);  % s = c (z - 1) / (z + 1)
  if numel(rates) > 1
    c = 2 * pi * rates(2) / tan(pi * rates(2) / rates(1));
  end
  if as_roots
    [varargout{1:3}] = move_roots(varargin{1}(:), varargin{2}(:), varargin{3}, c);
  else
    [varargout{1:2}] = substitute(polyreduce(varargin{1}), polyreduce(varargin{2}), c);
  end
end

function [z, p, k] = move_roots(z, p, k, c)
  z = z(isfinite(z))(:);
  if numel(z) > numel(p)
    error('bilinear: z must not outnumber p.');
  end
  k = k * prod(c - z) / prod(c - p);
  if abs(imag(k)) < 1e-10 * abs(k)  % Conjugate pairs leave no more than their rounding.
    k = real(k);
  end
  z = [(c + z) ./ (c - z); -ones(numel(p) - numel(z), 1)];
  p = (c + p) ./ (c - p);
end

function [b, a] = substitute(num, den, c)
  order = numel(den) - 1;
  if numel(num) > numel(den)
    error('bilinear: num must not have a higher order than den.');
  end
  % Row k + 1 is s ^ (order - k), times (1 + 1 / z) ^ order / c ^ order.
  powers = zeros(order + 1);
  for k = 0:order
    powers(k + 1, :) = poly([ones(1, order - k), -ones(1, k)]) / c ^ k;
  end
  a = den(:).' * powers;
  b = prepad(num(:).', order + 1, 0, 2) * powers / a(1);
  a = a / a(1);
end
