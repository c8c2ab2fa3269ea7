function results = iirxform_octaves(name, count, differs, args)
% Call Octave's function from outside the private folder. Record it if MATLAB's would differ.
  persistent recorded = struct();
  if differs && ~isfield(recorded, name)
    recorded.(name) = true;
    iirxform_log(fileparts(fileparts(mfilename('fullpath'))), 'remarks', dbstack(), name);
  end
  results = {};
  [results{1:count}] = feval(name, args{:});
end
