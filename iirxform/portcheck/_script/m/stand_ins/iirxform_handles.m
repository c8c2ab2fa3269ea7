function handles = iirxform_handles(name, is_defined)
% Return the caller's variable in a form that can contain handles, as zeros(1, n) can in MATLAB.
  handles = [];
  if is_defined
    handles = evalin('caller', name);
  end
  if isnumeric(handles)
    handles = iirxform_handle(handles);
  end
end
