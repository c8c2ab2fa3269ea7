function name = mfilename(option = '')
% Name the user's file, not the copy of it that runs.
  frames = dbstack(1);
  name = fileread([frames(1).file '.from']);
  [folder, stem] = fileparts(name);
  if strcmpi(option, 'fullpath')
    name = fullfile(folder, stem);
  elseif ~strcmpi(option, 'fullpathext')
    name = stem;
  end
end
