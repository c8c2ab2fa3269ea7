function value = iirxform_packed(value, store = @(array) [])
% Put any value in a form that a MAT-file can contain and SciPy can read, on every Octave.
% Doubles and cells stay as they are. All else becomes a struct, whose fields say what it is.
% For an array that it keeps elsewhere, store returns such a struct.
  if isnumeric(value) || islogical(value)
    if numel(value) > 1 && iirxform_is_sparse(value)
      value = struct('is_sparse', true);
      return;
    end
    value = full(value);
    stored = store(value);
    if isstruct(stored)
      value = stored;
    elseif isinteger(value)  % A double cannot represent every 64-bit integer.
      value = struct('class', class(value), 'complex', false, 'numbers', value);
    elseif ~isa(value, 'double')
      value = struct('class', class(value), 'complex', iscomplex(value), 'numbers', double(value));
    end
  elseif iscell(value)
    for k = 1:numel(value)
      value{k} = iirxform_packed(value{k}, store);
    end
  elseif ischar(value) && rows(value) > 1
    value = iirxform_packed(cellstr(value));
  elseif ischar(value)
    value = struct('text', uint8(value));
  elseif isstruct(value)
    names = fieldnames(value);
    values = reshape(struct2cell(value(:)), numel(names), numel(value));
    value = struct('names', {iirxform_packed(names)}, ...
                   'values', {iirxform_packed(values, store)}, 'shape', size(value));
  elseif isa(value, 'tf') && issiso(value)
    [num, den, period] = tfdata(value, 'v');
    value = iirxform_packed(struct('iirxform_tf', {{num, den, period}}));
  else
    value = struct('is_object', isobject(value) && ~isa(value, 'iirxform_handle'));
  end
end
