function packed = iirxform_stored(array)
% Append a large array to the run's data file, and return its position. Return [] for a small one.
% A signal is usually assigned, passed and plotted, so one of the last few is not written again.
  persistent settings = iirxform_settings() recent = {} positions = {} written = 0;
  packed = [];
  if numel(array) <= settings.most_in_memory
    return;
  end
  mlock();
  for k = numel(recent):-1:1
    if is_same(recent{k}, array)
      packed = positions{k};
      return;
    end
  end
  kind = strrep(class(array), 'logical', 'uint8');
  file = builtin('fopen', [settings.stage '/arrays'], 'ab');
  if iscomplex(array)
    count = fwrite(file, typecast(array(:), kind), kind) / 2;
  else
    count = fwrite(file, array, kind);
  end
  if fclose(file) || count < numel(array)
    error('iirxform:error', 'the trace could not be written to %s', settings.stage);
  end
  packed = struct('class', class(array), 'complex', iscomplex(array), 'offset', written, ...
                  'shape', size(array));
  written += sizeof(array);
  recent{end + 1} = array;
  positions{end + 1} = packed;
  while numel(recent) > 32 || (numel(recent) > 4 && sizeof(recent) > 2^27)
    recent(1) = [];
    positions(1) = [];
  end
end

function same = is_same(first, second)
  same = size_equal(first, second) && strcmp(class(first), class(second)) ...
         && isequaln(first(1:997:end), second(1:997:end)) && all(first(:) == second(:));
end
