function value = iirxform_random(name, args)
% Return NumPy's next numbers. For a loop that repeats a call, Python sends many draws at once.
  persistent last = {} draws = [] shape = [] used = 0;
  mlock();  % The script's "clear all" must not lose the count.
  if used == columns(draws) || ~isequal(last, [{name}, args])
    [taken, used, draws] = deal(used, 0, []);
    reply = iirxform_ask('random', [{taken, name}, args]);
    [draws, shape] = reply{:};
    last = [{name}, args];
  end
  used++;
  value = reshape(draws(:, used), shape);
  if ~isempty(args) && ischar(args{end}) && regexp(args{end}, '^(single|logical|u?int\d+)$')
    value = cast(value, args{end});
  end
end
