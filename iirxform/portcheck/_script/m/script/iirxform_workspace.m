function iirxform_found = iirxform_workspace()
% Run the script apart from the session's variables, where it can see the private folder.
  try
    iirxform_script;
  catch iirxform_failure
    iirxform_caught(iirxform_failure);
  end
  iirxform_found = variables_of_caller();
end

function found = variables_of_caller()
  found = struct();
  names = evalin('caller', 'who()');
  for name = names(~strcmp(names, 'ans') & ~strncmp(names, 'iirxform_', 9)).'
    found.(name{1}) = evalin('caller', name{1});
  end
end
