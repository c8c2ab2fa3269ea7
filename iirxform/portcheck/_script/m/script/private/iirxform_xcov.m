function [c, lags] = iirxform_xcov(varargin)
% MATLAB's xcov, which is xcorr of the signals without their means.
  for k = 1:min(nargin, 2)
    if isnumeric(varargin{k}) && numel(varargin{k}) > 1
      varargin{k} = varargin{k} - mean(varargin{k});
    end
  end
  [c, lags] = xcorr(varargin{:});
end
