function varargout = rmdir(name, ~)
% Remove a folder through the file guard. Without 's', it must be empty.
  if nargin > 1 || numel(readdir(name)) == 2
    varargout = iirxform_changed('rmdir', nargout, {name});
  else
    [varargout{1:nargout}] = builtin('rmdir', name);
  end
end
