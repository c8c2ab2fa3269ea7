function results = iirxform_changed(action, count, names, statuses = {false, true})
% Have the file guard create, remove, copy or move files, and return the outputs of the call.
  names = cellfun(@iirxform_absolute, names, 'UniformOutput', false);
  done = iirxform_ask('change', [{action}, names]){1};
  message = {sprintf('cannot %s %s', action, names{1}), ''}{1 + done};
  if ~done && ~count
    error('%s', message);
  end
  results = {statuses{1 + done}, message, ''}(1:count);
end
