function results = iirxform_answer(name, count, args)
% Have iirxform answer a call. If it declines, the function on the path does.
  found = char(file_in_loadpath({[name '.m'], [name '.oct']}));
  results = iirxform_ask('call', [{name, count, found}, args]);
  if isempty(results)
    results = iirxform_octaves(name, count, args);
  end
end
