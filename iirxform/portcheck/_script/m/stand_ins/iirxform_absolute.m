function name = iirxform_absolute(name)
% A file's name for Python, whose current folder is another.
  name = tilde_expand(name);
  if ~is_absolute_filename(name)
    name = [pwd() filesep() name];
  end
end
