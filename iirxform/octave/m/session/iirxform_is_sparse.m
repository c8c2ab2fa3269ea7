function found = iirxform_is_sparse(value)
% Return whether a matrix is stored compactly, and would be too large as an ordinary array.
% Octave also stores diagonal matrices, such as eye(n), in this way. See LARGEST_SPARSE in values.py.
  is_compact = issparse(value) || (~isvector(value) && sizeof(value) < numel(value));
  found = is_compact && numel(value) > 2^25;
end
