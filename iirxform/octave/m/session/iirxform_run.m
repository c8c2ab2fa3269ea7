function iirxform_run(stage, folder, words)
% Run the script that has been staged, in its own folder, and leave its variables in a file.
% Both paths come as bytes. The words of its code show which installed packages it needs.
  stage = char(stage);
  before = {path(), pwd(), warning()};
  ours = fullfile(stage, {'script', 'stand_ins', 'lacking'});
  unwind_protect
    warning('off', 'all');
    load_packages(strsplit(words));
    addpath(ours{1:2});
    addpath(ours{3}, '-end');
    cd(char(folder));
    evalc('found = iirxform_workspace();');
  unwind_protect_cleanup
    cd(before{2});
    warning('off', 'all');
    if mislocked('iirxform_random')
      munlock('iirxform_random');
      clear('-f', 'iirxform_random');
    end
    rmpath(ours{:});
    if ~strcmp(path(), before{1})
      path(before{1});
    end
    warning('on', 'all');
    warning(before{3});
  end
  iirxform_send(fullfile(stage, 'variables'), found);
end

function load_packages(iirxform_words)
% MATLAB's toolboxes need no loading, so its scripts do not ask for it.
  packages = pkg('list');
  waiting = packages(~cellfun(@(package) package.loaded, packages));
  for package = waiting
    for word = iirxform_words(cellfun('numel', iirxform_words) > 0)
      files = fullfile({package{1}.dir, package{1}.dir, fullfile(package{1}.archprefix, '*')}, ...
                       {[word{1} '.m'], ['*' filesep() word{1} '.m'], [word{1} '.oct']});
      if ~exist(word{1}) && ~isempty(glob(files))
        pkg('load', package{1}.name);
      end
    end
  end
end
