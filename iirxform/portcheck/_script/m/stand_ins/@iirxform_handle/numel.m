function count = numel(handle, varargin)
% Return the number of handles. With indices, Octave asks how many values subsref returns.
  count = 1;
  if nargin == 1
    count = numel(handle.slots);
  end
end
