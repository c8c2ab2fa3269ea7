function handle = subsasgn(handle, indices, ~)
% Grow an array of handles. Setting a property does nothing.
  if isempty(struct(handle))
    handle = iirxform_handle([]);
  end
  if isscalar(indices) && strcmp(indices.type, '()')
    handle.slots(indices.subs{:}) = 0;
  end
end
