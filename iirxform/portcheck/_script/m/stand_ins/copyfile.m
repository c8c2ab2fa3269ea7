function varargout = copyfile(name, target = '.', ~)
% Copy a file through the file guard.
  varargout = iirxform_changed('copy', nargout, {name, target});
end
