function varargout = rename(name, target)
% Spares a file that was there before.
  varargout = iirxform_changed('move', nargout, {name, target}, {-1, 0});
end
