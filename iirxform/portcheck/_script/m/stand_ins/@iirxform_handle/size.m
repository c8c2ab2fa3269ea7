function varargout = size(handle, varargin)
% Return the size of an array of handles.
  [varargout{1:max(nargout, 1)}] = size(handle.slots, varargin{:});
end
