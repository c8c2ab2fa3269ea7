function varargout = subsref(handle, indices)
% Any element of a handle is a handle, and it has every property.
  varargout = {handle};
  field = find(strcmp({indices.type}, '.'), 1, 'last');
  if field
    varargout = {iirxform_property(indices(field).subs)};
    if isnumeric(varargout{1}) && field < numel(indices)
      varargout = {subsref(varargout{1}, indices(field + 1:end))};
    end
  end
end
