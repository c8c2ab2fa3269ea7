function iirxform_send(file, value)
% Write a value for Python. The file appears whole, or not at all.
  value = iirxform_packed(value);
  builtin('save', '-v6', [file '.part'], 'value');
  builtin('rename', [file '.part'], file);
end
