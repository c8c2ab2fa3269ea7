function value = iirxform_receive(file)
% Take what Python wrote.
  value = iirxform_unpacked(builtin('load', '-mat', file).value);
  iirxform_retry(@() builtin('unlink', file), file);
end
