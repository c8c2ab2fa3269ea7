function value = get(~, name = [], varargin)
% A property of a picture that is not there.
  value = iirxform_property(name);
end
