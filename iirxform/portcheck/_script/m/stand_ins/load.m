function varargout = load(varargin)
% Load what the script has saved, under MATLAB's names: matlab.mat, or with .mat added.
  k = find(~strncmp(varargin, '-', 1), 1);
  if isempty(k)
    k = nargin + 1;
    varargin{k} = 'matlab';
  end
  [~, ~, extension] = fileparts(varargin{k});
  if isempty(extension) && isfile(iirxform_located({[varargin{k} '.mat']}, 'r'){1})
    varargin{k} = [varargin{k} '.mat'];
  end
  args = iirxform_located(varargin, 'r');
  found = char(file_in_loadpath(args{k}));
  converted = iirxform_ask('load', [{iirxform_absolute(found)}, args(k + 1:end)]);
  if ~isempty(converted)
    args(k) = converted;
  end
  iirxform_held(args);
  if nargout
    varargout = {builtin('load', args{:})};
  else
    evalin('caller', 'builtin("load", iirxform_held(){:});');
  end
end
