function varargout = movefile(name, target = '.', ~)
% Spares a file that was there before.
  varargout = iirxform_changed('move', nargout, {name, target});
end
