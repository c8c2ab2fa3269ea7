function count = length(handle)
% Return the length of an array of handles.
  count = length(handle.slots);
end
