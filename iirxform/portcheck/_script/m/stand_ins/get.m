function value = get(~, name = [], varargin)
% Return a property of a picture that is not there.
  value = iirxform_property(name);
end
