function iirxform_run(stage, folder, words)
% Run the script that has been staged, in its own folder, and leave its trace in a file.
% Both paths come as bytes. The words of its code show which installed packages it needs.
  stage = char(stage);
  % Octave's hook takes 0.2 s for each missing function, so it is asked only for a message.
  before = {path(), pwd(), warning(), missing_function_hook('')};
  ours = fullfile(stage, {'script', 'stand_ins', 'lacking'});
  unwind_protect
    warning('off', 'all');
    load_packages(strsplit(words));
    addpath(ours{1:2});
    addpath(ours{3}, '-end');
    cd(char(folder));
    evalc('found = iirxform_workspace();');
    trace = {iirxform_events('all'), iirxform_packed(found, @iirxform_stored)};
  unwind_protect_cleanup
    cd(before{2});
    missing_function_hook(before{4});
    warning('off', 'all');
    for name = strcat('iirxform_', strsplit('events output probe random settings skip step stored'))
      if mislocked(name{1})
        munlock(name{1});
      end
      clear('-f', name{1});
    end
    rmpath(ours{:});
    if ~strcmp(path(), before{1})
      path(before{1});
    end
    warning('on', 'all');
    warning(before{3});
  end
  iirxform_send(fullfile(stage, 'trace'), trace);
end

function load_packages(iirxform_words)
% MATLAB's toolboxes need no loading, so its scripts do not ask for it.
  packages = pkg('list');
  waiting = packages(~cellfun(@(package) package.loaded, packages));
  for package = waiting
    for word = iirxform_words(cellfun('numel', iirxform_words) > 0)
      if ~exist(word{1}) && ~isempty(glob(iirxform_package_files(package{1}, word{1})))
        pkg('load', package{1}.name);
      end
    end
  end
end
