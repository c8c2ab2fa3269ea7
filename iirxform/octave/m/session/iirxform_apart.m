function iirxform_apart(step)
% Put the user's files out of reach: 'enter' leaves their folder and takes their folders off the
% path, and 'leave' undoes that. 'begin' notes which folders are Octave's and ours.
  home = regexprep(builtin('mfilename', 'fullpath'), '.iirxform_apart$', '');
  if strcmp(step, 'begin')
    own = setdiff(strsplit(path(), pathsep()), strsplit(getenv('OCTAVE_PATH'), pathsep()));
    save('-binary', [home '/own folders'], 'own');
  elseif strcmp(step, 'enter')
    before = {builtin('pwd'), builtin('path')};
    builtin('cd', home);
    builtin('save', '-binary', 'folders before', 'before');
    folders = ostrsplit(before{2}, pathsep());
    users = folders(~lookup(builtin('load', 'own folders').own, folders, 'b'));
    if ~isempty(users)
      rmpath(users{:});
    end
  else
    before = load([home '/folders before']).before;
    if ~strcmp(path(), before{2})
      path(before{2});
    end
    cd(before{1});
  end
end
