function iirxform_output(name, args)
% Record the arguments of a function that plots, prints, plays or saves.
% The first call from a place adds the event {name, files, lines}, which gives that place a number.
% The event for each call is then {[-number, is capped], args...}.
  persistent settings = iirxform_settings() numbers = struct() runs = [] bytes = [];
  mlock();
  frames = dbstack(1);
  key = [frames.name, sprintf(' %d', frames.line)];
  if ~isfield(numbers, key)
    numbers.(key) = numel(runs) + 1;
    [runs(end + 1), bytes(end + 1)] = deal(0);
    iirxform_events({name, sprintf('%s\n', frames.file), [frames.line]});
  end
  number = numbers.(key);
  runs(number) += 1;
  if runs(number) <= settings.most_runs && bytes(number) <= settings.most_bytes
    bytes(number) += sizeof(args);
    iirxform_events([{[-number, 0]}, args]);
  elseif isfinite(bytes(number))
    bytes(number) = Inf;
    iirxform_events({[-number, 1]});
  end
end
