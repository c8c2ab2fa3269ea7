function hint = iirxform_hint(message)
% Return what Octave knows of the missing function that a message names, such as its package.
  name = regexp(strtok(message, "\n"), '[''@]([A-Za-z]\w*)', 'tokens', 'once');
  hint = '';
  if ~isempty(name) && exist('__unimplemented__')
    hint = char(__unimplemented__(name{1}));
  end
end
