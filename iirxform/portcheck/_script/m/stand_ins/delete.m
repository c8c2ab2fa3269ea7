function delete(varargin)
% Spares a file that was there before.
  for name = [{}, varargin{cellfun('ischar', varargin) | cellfun('iscell', varargin)}]
    iirxform_changed('remove', 1, name);
  end
end
