function value = iirxform_properties(value)
% Return a tf as a struct of MATLAB's properties. Return any other value as it is.
  if isa(value, 'tf')
    [num, den] = iirxform_tfdata(value);
    [z, p, k] = zpkdata(value);
    names = {'num', 'den', 'Numerator', 'Denominator', 'z', 'p', 'k', 'Z', 'P', 'K'};
    value = cell2struct({num, den, num, den, z, p, k, z, p, k}, names, 2);
  end
end
