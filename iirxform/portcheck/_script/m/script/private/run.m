function run(name)
% Run another script: its copy if there is one, which sees what this one does.
  [folder, stem] = fileparts(name);
  copy = fullfile(fileparts(builtin('mfilename', 'fullpath')), [stem '.m']);
  name = fullfile(folder, [stem '.m']);
  if ~isempty(folder)
    name = make_absolute_filename(name);
    before = pwd();
    restore = onCleanup(@() cd(before));
    cd(folder);
  end
  if isfile([copy '.from']) && (isempty(folder) || is_same_file(fileread([copy '.from']), name))
    name = copy;
  end
  source(name, 'caller');
end
