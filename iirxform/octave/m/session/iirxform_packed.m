function value = iirxform_packed(value)
% Put any value in a form that a MAT-file holds and SciPy reads, on every Octave. Numbers are
% doubles, and cells stay cells. Text, structs and all else are structs, told by their fields.
  if isnumeric(value) || islogical(value)
    value = full(double(value));
  elseif iscell(value)
    value = cellfun(@iirxform_packed, value, 'UniformOutput', false);
  elseif ischar(value)
    value = struct('text', uint8(value));
  elseif isstruct(value)
    names = fieldnames(value);
    values = reshape(struct2cell(value(:)), numel(names), numel(value));
    value = struct('names', {iirxform_packed(names)}, 'values', {iirxform_packed(values)}, ...
                   'shape', size(value));
  else
    value = struct('other', 0);
  end
end
