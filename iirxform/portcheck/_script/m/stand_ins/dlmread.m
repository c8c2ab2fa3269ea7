function data = dlmread(varargin)
% Read what the script has written. It also serves csvread and importdata.
  if nargin && ischar(varargin{1})
    varargin = iirxform_located(varargin, 'r');
  end
  data = builtin('dlmread', varargin{:});
end
