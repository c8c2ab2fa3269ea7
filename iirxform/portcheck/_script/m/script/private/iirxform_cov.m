function c = iirxform_cov(x, varargin)
% MATLAB's cov, which treats two arrays as the two columns of one matrix.
  if nargin > 1 && isnumeric(varargin{1}) && numel(varargin{1}) > 1
    x = [x(:), varargin{1}(:)];
    varargin(1) = [];
  end
  c = cov(x, varargin{:});
end
