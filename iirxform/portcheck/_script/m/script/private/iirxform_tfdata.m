function [num, den, varargout] = iirxform_tfdata(varargin)
% MATLAB's tfdata, which pads the numerator and the denominator to one length with leading zeros.
  [num, den, varargout{1:nargout - 2}] = tfdata(varargin{:});
  if iscell(num)
    [num, den] = cellfun(@padded, num, den, 'UniformOutput', false);
  elseif isnumeric(num)
    [num, den] = padded(num, den);
  end
end

function [num, den] = padded(num, den)
  count = max(numel(num), numel(den));
  [num, den] = deal(prepad(num, count, 0, 2), prepad(den, count, 0, 2));
end
