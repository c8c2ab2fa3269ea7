function text = string(value)
% Convert a value to a MATLAB string, or to an array of strings.
  text = iirxform_string('operate', 'plus', "", value);
end
