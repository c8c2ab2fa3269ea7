function is_open = iirxform_probe(number, is_entry)
% Record the variables of one statement, and return which probes are still under their cap.
% The event is {[number, is capped, whether each variable is defined], values...}.
% At the entry of a function, the files and the lines of the stack follow.
  persistent settings = iirxform_settings() open = settings.most_runs > 0 ...
             runs = zeros(size(open)) bytes = runs;
  if open(number)
    mlock();
    runs(number) += 1;
    if runs(number) > settings.most_runs(number) || bytes(number) > settings.most_bytes
      open(number) = false;
      iirxform_events({[number, 1]});
    else
      names = settings.names{number};
      values = cell(size(names));
      is_defined = false(size(names));
      for k = 1:numel(names)
        % A bare call would overwrite ans. The caller assigns iirxform_open again afterwards.
        evalin('caller', ['iirxform_open = builtin(''exist'', ''' names{k} ''', ''var'');']);
        is_defined(k) = evalin('caller', 'iirxform_open');
        if is_defined(k)
          values{k} = evalin('caller', names{k});
          if settings.rerun
            position = settings.offsets(number) + (runs(number) - 1) * numel(names) + k;
            if position <= settings.offsets(number + 1)
              values{k} = undo_jump(values{k}, settings.pinned{position});
            end
            values{k} = iirxform_disturbed(values{k}, number + k / 8);
            assignin('caller', names{k}, values{k});
          end
        end
      end
      bytes(number) += sizeof(values);
      if nargin > 1
        frames = dbstack(1);
        values = [values(:).', {sprintf('%s\n', frames.file), [frames.line]}];
      end
      iirxform_events([{[number, 0, is_defined]}, values]);
    end
  end
  is_open = open;
end

function value = undo_jump(value, first)
% Put back a value that both sides agree on, if the disturbance has made it jump. See reruns.py.
  if isempty(first) || ~(isnumeric(value) || islogical(value))
    return;
  end
  limit = 1e-6 * max([0; abs(first(isfinite(first)))(:)]) * any(first(:) ~= round(first(:)));
  if ~size_equal(value, first) || any(abs(double(value(:)) - first(:)) > limit)
    value = cast(first, class(value));
  end
end
