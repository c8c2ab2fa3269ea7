function iirxform_numbers = iirxform_workspace()
% The script runs here, apart from the session's variables and within sight of the private folder.
  iirxform_script;
  iirxform_numbers = numbers_of_caller();
end

function found = numbers_of_caller()
  found = struct();
  for name = setdiff(evalin('caller', 'who()'), {'ans'})(:).'
    value = evalin('caller', name{1});
    if isnumeric(value) || islogical(value)
      found.(name{1}) = full(double(value));
    end
  end
end
