function handles = iirxform_handles(name)
% Return the caller's variable in a form that can contain handles, as zeros(1, n) can in MATLAB.
  handles = [];
  if evalin('caller', ['exist(''' name ''', ''var'')'])
    handles = evalin('caller', name);
  end
  if isnumeric(handles)
    handles = iirxform_handle(handles);
  end
end
