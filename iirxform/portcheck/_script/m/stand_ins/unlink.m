function varargout = unlink(name)
% Spares a file that was there before.
  varargout = iirxform_changed('remove', nargout, {name}, {-1, 0});
end
