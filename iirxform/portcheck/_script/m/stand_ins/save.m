function save(varargin)
% Save as MATLAB does, to a MAT-file, and never over a file that was there before.
  appends = any(strcmp(varargin, '-append'));
  k = find(~strncmp(varargin, '-', 1) & ~strcmp([{''}, varargin](1:end - 1), '-struct'), 1);
  name = [varargin(k), {'matlab'}]{1};
  varargin(k) = [];
  if any(ismember(varargin, {'-ascii', '-text', '-binary', '-float-binary', '-hdf5', '-zip', '-z'}))
    for variable = varargin(cellfun(@isvarname, varargin))
      iirxform_output('dlmwrite', {name, evalin('caller', variable{1})});
    end
    iirxform_held([iirxform_located({name}, 'wa'(1 + appends)), varargin]);
    evalin('caller', 'builtin("save", iirxform_held(){:});');
    return;
  end
  [~, ~, extension] = fileparts(name);
  name = [name, {'.mat', ''}{1 + ~isempty(extension)}];

  wanted = varargin(~strncmp(varargin, '-', 1));
  present = struct();
  evalin('caller', 'iirxform_open = who();');  % A bare call would overwrite ans.
  names = evalin('caller', 'iirxform_open');
  evalin('caller', 'clear iirxform_open;');
  for variable = names.'
    if ~strncmp(variable{1}, 'iirxform_', 9)
      present.(variable{1}) = evalin('caller', variable{1});
    end
  end
  if any(strcmp(varargin, '-struct'))
    [present, wanted] = deal(present.(wanted{1}), wanted(2:end));
  end
  variables = struct();
  if appends && isfile(iirxform_located({name}, 'r'){1})
    variables = load(name);
  end
  chosen = struct();
  for variable = matching(fieldnames(present), wanted, any(strcmp(varargin, '-regexp'))).'
    [variables.(variable{1}), chosen.(variable{1})] = deal(present.(variable{1}));
  end
  if ~isempty(wanted) || any(strcmp(varargin, '-struct'))  % A whole workspace is not a result.
    iirxform_output('save', {name, chosen});
  end

  format = [intersect(varargin(:).', {'-v4', '-v6'}), {'-v7'}]{1};
  plain = only(variables, @(value) isnumeric(value) || islogical(value) || ischar(value));
  builtin('save', format, iirxform_located({name}, 'w'){1}, '-struct', 'plain');
  % Octave cannot write function handles or objects to a MAT-file. Its own format holds more.
  if numfields(plain) < numfields(variables)
    more = only(variables, @(value) isempty(regexp(typeinfo(value), 'object|onCleanup|java')));
    builtin('save', '-binary', iirxform_located({name}, 'aside'){1}, '-struct', 'more');
  end
end

function found = matching(names, patterns, are_regular)
  kept = repmat(isempty(patterns), size(names));
  for pattern = patterns(:).'
    expression = {['^' strrep(pattern{1}, '*', '.*') '$'], pattern{1}}{1 + are_regular};
    matches = ~cellfun('isempty', regexp(names, expression, 'once'));
    if ~any(matches)
      error('save: no such variable ''%s''', pattern{1});
    end
    kept = kept | matches;
  end
  found = names(kept)(:);
end

function variables = only(variables, test)
  names = fieldnames(variables);
  variables = rmfield(variables, names(~cellfun(@(value) holds(test, value), struct2cell(variables))));
end

function passed = holds(test, value)
% Whether the test holds for a value, or for everything in a struct or a cell.
  if isstruct(value)
    value = struct2cell(value);
  end
  if iscell(value)
    passed = all(cellfun(@(item) holds(test, item), value)(:));
  else
    passed = test(value);
  end
end
