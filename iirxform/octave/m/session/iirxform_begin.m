function release = iirxform_begin(folder)
% Keep the functions beside this one within reach, and move to the user's folder, given as bytes.
  release = version();
  addpath(pwd());
  iirxform_apart('begin');
  cd(char(folder));
end
