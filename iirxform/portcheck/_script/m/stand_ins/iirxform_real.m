function value = iirxform_real(value)
% Return what MATLAB's <, >, <= and >= look at. Unlike real, this leaves text and objects alone.
  if iscomplex(value)
    value = real(value);
  end
end
