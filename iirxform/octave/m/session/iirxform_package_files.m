function patterns = iirxform_package_files(package, name)
% Return the patterns for glob that match a package's file for a function.
% To glob, a backslash escapes the next character, so Windows paths need forward slashes.
  folders = strrep({package.dir, package.archprefix}, '\', '/');
  patterns = {[folders{1} '/' name '.m'], [folders{1} '/*/' name '.m'], ...
              [folders{2} '/*/' name '.oct']};
end
