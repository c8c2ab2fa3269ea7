function iirxform_output(name, args, file = '')
% Record the arguments of a function that plots, prints, plays or saves.
% The first call from a place adds the event {name, file, files, lines}, which gives that place a
% number. The event for each call is then {[-number, is capped], args...}.
  persistent settings = iirxform_settings() numbers = struct() runs = [] bytes = [] prints = [];
  frames = dbstack(1);
  key = [frames.name, sprintf(' %d', frames.line), file];
  if ~isfield(numbers, key)
    mlock();
    numbers.(key) = numel(runs) + 1;
    [runs(end + 1), bytes(end + 1)] = deal(0);
    prints(end + 1) = any(strcmp(name, {'disp', 'fprintf', 'printf', 'sprintf', 'num2str'}));
    iirxform_events({name, file, sprintf('%s\n', frames.file), [frames.line]});
  end
  number = numbers.(key);
  runs(number) += 1;
  if runs(number) > settings.most_outputs || bytes(number) > settings.most_bytes
    if isfinite(bytes(number))
      bytes(number) = Inf;
      iirxform_events({[-number, 1]});
    end
    return;
  end
  % A long table is printed number by number. Such a call is one row, which needs no packing.
  data = args(~cellfun('isclass', args, 'char'));
  if prints(number) && all(cellfun('isclass', data, 'double') & cellfun('numel', data) == 1)
    iirxform_events([-number, 0, data{:}]);
  else
    bytes(number) += sizeof(args);
    iirxform_events([{[-number, 0]}, args]);
  end
end
