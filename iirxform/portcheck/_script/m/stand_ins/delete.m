function delete(varargin)
% Remove a file through the file guard.
  for name = [{}, varargin{cellfun('ischar', varargin) | cellfun('iscell', varargin)}]
    iirxform_changed('remove', 1, name);
  end
end
