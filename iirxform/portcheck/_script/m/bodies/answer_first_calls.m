% Octave answers this function, and iirxform only sees the first calls, or those with a dfilt.
% This is the body of the function NAME.
persistent count = 0 is_builtin = false;
if count < 100
  count++;
  is_builtin = isempty(file_in_loadpath('NAME.m'));
  varargout = iirxform_answer('NAME', nargout, varargin);
elseif is_builtin  % In a long loop, every further call of a function would cost time.
  try
    [varargout{1:nargout + ~nargout}] = builtin('NAME', varargin{:});
  catch  % Octave rejects a dfilt.
    varargout = iirxform_answer('NAME', nargout, varargin);
  end
else
  varargout = iirxform_octaves('NAME', nargout, varargin);
end
