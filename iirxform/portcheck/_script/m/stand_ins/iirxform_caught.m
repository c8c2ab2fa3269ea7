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
  iirxform_ask(kind, {failure.identifier, failure.message, iirxform_hint(failure.message)}, frames);
end
