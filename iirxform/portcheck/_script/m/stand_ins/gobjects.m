function handles = gobjects(varargin)
% Return an array of handles.
  handles = iirxform_handle(zeros(varargin{:}));
end
