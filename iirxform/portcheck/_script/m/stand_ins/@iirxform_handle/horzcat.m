function handles = horzcat(varargin)
% Join handles in a row.
  handles = iirxform_handle(zeros(1, sum(cellfun(@(part) numel(part), varargin))));
end
