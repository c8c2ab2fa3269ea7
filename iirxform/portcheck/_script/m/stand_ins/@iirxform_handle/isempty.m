function empty = isempty(handle)
% Return whether an array has no handles.
  empty = isempty(handle.slots);
end
