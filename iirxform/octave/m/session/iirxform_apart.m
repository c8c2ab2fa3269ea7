function iirxform_apart(step)
% Put the user's files out of reach: 'enter' leaves their folder and takes their folders off the
% path, and 'leave' undoes that. 'begin' notes which folders are Octave's and ours.
  persistent home own before;
  mlock();
  if strcmp(step, 'begin')
    home = pwd();
    own = setdiff(strsplit(path(), pathsep()), strsplit(getenv('OCTAVE_PATH'), pathsep()));
  elseif strcmp(step, 'enter')
    before = {builtin('pwd'), builtin('path')};
    builtin('cd', home);
    folders = regexp(before{2}, pathsep(), 'split');
    users = folders(~lookup(own, folders, 'b'));
    if ~isempty(users)
      rmpath(users{:});
    end
  else
    if ~strcmp(path(), before{2})
      path(before{2});
    end
    cd(before{1});
  end
end
