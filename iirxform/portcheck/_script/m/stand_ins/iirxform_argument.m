function value = iirxform_argument(value, kind, shape)
% Convert an argument to the class and the shape that its arguments block names. NaN is any length.
  if strcmp(kind, 'string')
    value = string(value);
    return;
  elseif strcmp(kind, 'char')
    value = iirxform_string('inspect', @char, value);
  elseif regexp(kind, '^(double|single|logical|u?int\d+)$')
    value = cast(value, kind);
  end
  if numel(shape) == 2 && isscalar(value) && ~any(isnan(shape))
    value = repmat(value, shape);
  elseif numel(shape) == 2 && isvector(value) && any(shape == 1) && size(value, find(shape == 1, 1)) > 1
    value = value.';
  end
end
