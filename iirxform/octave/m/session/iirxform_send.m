function iirxform_send(file, value)
% Write a packed value for Python. The file appears whole, or not at all.
  builtin('save', '-v6', [file '.part'], 'value');
  iirxform_retry(@() builtin('rename', [file '.part'], file), file);
end
