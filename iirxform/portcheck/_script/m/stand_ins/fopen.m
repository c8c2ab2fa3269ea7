function varargout = fopen(varargin)
% Octave's own functions write through this too: csvwrite, dlmwrite and their like.
  if nargin && ~strcmp(varargin{1}, 'all') && ischar(varargin{1})
    name = iirxform_located({iirxform_absolute(varargin{1})}, [varargin(2:end), {'r'}]{1}){1};
    if ~strcmp(name, iirxform_absolute(varargin{1}))
      varargin{1} = name;
    end
  end
  [varargout{1:max(nargout, 1)}] = builtin('fopen', varargin{:});
end
