function handles = vertcat(varargin)
% Join handles in a column.
  handles = iirxform_handle(zeros(numel(horzcat(varargin{:})), 1));
end
