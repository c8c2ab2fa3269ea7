function varargout = rename(name, target)
% Rename a file through the file guard.
  varargout = iirxform_changed('move', nargout, {name, target}, {-1, 0});
end
