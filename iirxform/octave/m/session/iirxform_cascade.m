function logs = iirxform_cascade(sos, x)
% The logarithm of the response of sections [b0 b1 b2 a0 a1 a2], where 1 / z is x.
  logs = zeros(size(x));
  for row = sos.'
    logs = logs + log(polyval(row(3:-1:1), x)) - log(polyval(row(6:-1:4), x));
  end
end
