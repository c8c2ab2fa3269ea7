function array = strings(varargin)
% Return an array of empty strings.
  array = iirxform_string('scalar', repmat(iirxform_string('array', ""), size(zeros(varargin{:}))));
end
