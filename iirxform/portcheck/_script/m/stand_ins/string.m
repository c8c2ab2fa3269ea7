function text = string(value)
% MATLAB's string, as far as a title needs it.
  text = iirxform_joined('', value);
end
