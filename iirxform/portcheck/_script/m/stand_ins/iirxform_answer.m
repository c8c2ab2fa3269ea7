function results = iirxform_answer(name, count, args)
% Have iirxform answer a call. If it declines, the function on the path answers.
  found = char(file_in_loadpath({[name '.m'], [name '.oct']}));
  results = iirxform_ask('call', [{name, [count, iirxform_events()], found}, args]);
  if isempty(results)
    results = iirxform_octaves(name, count, args);
  elseif iirxform_settings().rerun
    by_peak = any(strcmp(name, {'freqz', 'filtfilt', 'impz', 'stepz', 'fir1', 'firpm'}));
    results = [{iirxform_disturbed(results{1}, 0, by_peak)}, iirxform_disturbed(results(2:end), 0)];
  end
end
