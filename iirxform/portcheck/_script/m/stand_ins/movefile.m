function varargout = movefile(name, target = '.', ~)
% Move a file through the file guard.
  varargout = iirxform_changed('move', nargout, {name, target});
end
