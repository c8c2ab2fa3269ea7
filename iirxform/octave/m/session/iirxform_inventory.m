function iirxform_inventory(file)
% Replace a list of names with those that Octave lacks, and the folders of its own functions.
  names = iirxform_receive(char(file));
  iirxform_send(char(file), {names(~cellfun(@exists, names)), strsplit(path(), pathsep())});
end

function found = exists(iirxform_name)
  found = any(exist(iirxform_name) == [2 3 5]);
end
