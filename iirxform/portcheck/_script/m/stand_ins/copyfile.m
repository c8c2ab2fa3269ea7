function varargout = copyfile(name, target = '.', ~)
% Spares a file that was there before.
  varargout = iirxform_changed('copy', nargout, {name, target});
end
