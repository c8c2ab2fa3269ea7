function value = iirxform_unpacked(value)
% Restore what Python sent, in which text is bytes.
  if iscell(value)
    value = cellfun(@iirxform_unpacked, value, 'UniformOutput', false);
  elseif isinteger(value)
    value = char(value);
  end
end
