function varargout = rmdir(name, ~)
% Spares the files that were there before. Without 's', only an empty folder goes.
  if nargin > 1
    varargout = iirxform_changed('rmdir', nargout, {name});
  else
    [varargout{1:nargout}] = builtin('rmdir', name);
  end
end
