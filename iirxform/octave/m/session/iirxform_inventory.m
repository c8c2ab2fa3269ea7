function iirxform_inventory(file)
% Replace a list of names with three lists: the names that Octave lacks, the folders of its own
% functions, and the functions of its signal package.
  names = iirxform_receive(char(file));
  files = readdir(pkg('list', 'signal'){1}.dir);
  signal = regexprep(files, '\.m$', '');
  inventory = {names(~cellfun(@exists, names)), strsplit(path(), pathsep()), signal};
  iirxform_send(char(file), iirxform_packed(inventory));
end

function found = exists(iirxform_name)
  found = any(exist(iirxform_name) == [2 3 5]);
end
