function settings = iirxform_settings()
% Return what Python has decided for this run.
  persistent kept;
  if isempty(kept)
    mlock();  % The script's "clear all" must not lose it.
    stage = fileparts(fileparts(builtin('mfilename', 'fullpath')));
    parts = iirxform_receive([stage '/settings']);
    [names, pinned, offsets, most_runs, numbers] = parts{:};
    names = regexp(regexp(names, ',', 'split'), '\S+', 'match');  % A list for each probe.
    kept = cell2struct([{stage, names, pinned, offsets, most_runs}, num2cell(numbers)], ...
                       {'stage', 'names', 'pinned', 'offsets', 'most_runs', 'most_steps', ...
                        'most_outputs', 'most_bytes', 'most_in_memory', 'rerun', ...
                        'includes_scalars'}, 2);
  end
  settings = kept;
end
