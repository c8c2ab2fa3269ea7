function varargout = iirxform_residuez(varargin)
% MATLAB's residuez, whose poles go from the largest magnitude to the smallest. In a pair, the
% positive imaginary part comes first. The sort is stable, so a repeated pole keeps its residues.
  [varargout{1:max(nargout, 2)}] = residuez(varargin{:});
  if nargin < 3
    p = varargout{2}(:);
    [~, order] = sortrows(-double(single([abs(p), imag(p), real(p)])));
    [varargout{1:2}] = deal(varargout{1}(order), p(order));
  end
end
