function varargout = unlink(name)
% Remove a file through the file guard.
  varargout = iirxform_changed('remove', nargout, {name}, {-1, 0});
end
