function varargout = tf(varargin)
% Return the coefficients of a dfilt, which is a struct here. Leave any other call to Octave.
  if nargin && isfield(varargin{1}, 'iirxform_dfilt')
    varargout = iirxform_ask('tf', varargin(1));
  else
    varargout = iirxform_octaves('tf', 1, varargin);
  end
end
