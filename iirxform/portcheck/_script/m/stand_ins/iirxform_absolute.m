function name = iirxform_absolute(name)
% Return a file's full name, because Python has another current folder.
  name = tilde_expand(name);
  if ~is_absolute_filename(name)
    name = [pwd() filesep() name];
  end
end
