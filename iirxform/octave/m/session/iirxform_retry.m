function iirxform_retry(action, file)
% Rename or remove a file. On Windows, a virus scanner can keep a new file locked for a moment.
  for attempt = 1:500
    [status, message] = action();
    if status == 0
      return;
    end
    builtin('pause', 0.01);
  end
  error('iirxform:error', 'the file %s stays locked: %s', file, message);
end
