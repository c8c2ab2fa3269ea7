function iirxform_caught(failure)
% Report the error that ended the script, or without one, the error that the script has caught.
  kind = 'failed';
  if nargin
    frames = failure.stack(:);
  else
    [kind, failure] = deal('caught', lasterror());
    frames = rmfield(dbstack(1)(:), setdiff(fieldnames(dbstack()), fieldnames(failure.stack)));
    frames = [failure.stack(:); frames];
  end
  % Octave can tell which package a missing function belongs to.
  name = regexp(strtok(failure.message, "\n"), '[''@]([A-Za-z]\w*)', 'tokens', 'once');
  hint = '';
  if ~isempty(name) && ~isempty(missing_function_hook())
    hint = feval(missing_function_hook(), name{1});
  end
  iirxform_ask(kind, {failure.identifier, failure.message, char(hint)}, frames);
end
