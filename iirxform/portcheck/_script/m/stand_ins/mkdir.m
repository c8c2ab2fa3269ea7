function varargout = mkdir(varargin)
% Create a folder through the file guard, which must know that it is new.
  varargout = iirxform_changed('create', nargout, {fullfile(varargin{:})});
end
