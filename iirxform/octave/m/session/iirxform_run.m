function found = iirxform_run(stage, folder)
% Run the script that has been staged, in its own folder, and give its numeric variables.
% Both paths come as bytes. A failure goes to a file, since not all text survives the way back.
  stage = char(stage);
  before = {path(), pwd(), warning()};
  ours = fullfile(stage, {'script', 'stand_ins', 'transformations'});
  found = struct();
  unwind_protect
    warning('off', 'all');
    addpath(ours{:});
    try
      cd(char(folder));
      evalc('found = iirxform_workspace();');
    catch failure
      iirxform_log(stage, 'failure', failure.stack, failure.message);
    end
  unwind_protect_cleanup
    cd(before{2});
    warning('off', 'all');
    rmpath(ours{:});
    if ~strcmp(path(), before{1})
      path(before{1});
    end
    warning('on', 'all');
    warning(before{3});
  end
end
