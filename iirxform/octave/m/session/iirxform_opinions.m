function iirxform_opinions(file, seconds)
% Replace a list of calls, {name, nargout, args}, with their results, or the reasons for none.
  calls = iirxform_receive(char(file));
  started = tic();
  for k = 1:numel(calls)
    [name, count, args] = calls{k}{:};
    calls{k} = 'there was no time to ask it';
    if toc(started) < seconds
      results = cell(1, count);
      try
        evalc('[results{:}] = feval(name, args{:});');
        calls{k} = results;
      catch
        calls{k} = {'it lacks the function', 'it refuses this call'}{1 + (exist(name) > 1)};
      end
    end
  end
  iirxform_send(char(file), iirxform_packed(calls));
end
