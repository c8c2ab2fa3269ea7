function varargout = iirxform_string(action, varargin)
% Do as MATLAB does with values that may be strings. strings.py puts the calls into the script.
%
% One string is double-quoted text. An array of strings is a struct array with the one field
% iirxform_text, because Octave then indexes it, sizes it and loops over it as MATLAB does.
  value = varargin{1};
  switch action
    case 'array'
      varargout = {as_array(value)};
    case 'scalar'
      varargout = {as_scalar(value)};
    case 'cells'
      varargout = {value};
      if is_string(value)
        varargout = {texts(value)};
      end
    case 'operate'
      varargout = {operate(varargin{:})};
    case 'concatenate'
      varargout = {concatenate(value)};
    case 'inspect'
      [varargout{1:max(nargout, 1)}] = inspect(varargin{:});
    case {'call', 'keep'}
      args = varargin(2:end);
      are_strings = cellfun(@is_string, args);
      name = func2str(value);
      if strcmp(name, 'strcat') && any(are_strings)  % Strings keep their trailing spaces.
        varargout = {""};
        for k = 1:numel(args)
          varargout = {operate('plus', varargout{1}, args{k})};
        end
        return;
      end
      varargout = {};
      [varargout{1:nargout}] = value(as_arguments(args, name){:});
      if strcmp(action, 'keep') && (are_strings(1) || (any(are_strings) && ~strcmp(name, 'sprintf')))
        for k = find(cellfun(@(output) ischar(output) || iscellstr(output), varargout))
          varargout{k} = from_texts(texts(varargout{k}));
        end
      end
  end
end

function found = is_string(value)
  found = is_dq_string(value) || (isstruct(value) && isfield(value, 'iirxform_text'));
end

function value = as_array(value)
  if is_dq_string(value)
    value = struct('iirxform_text', char(double(value)));
  end
end

function value = as_scalar(value)
  if isstruct(value) && isscalar(value) && is_string(value)
    value = sprintf("%s", value.iirxform_text);  % The result has the quotes of its format.
  end
end

function value = from_texts(cells)
  value = as_scalar(struct('iirxform_text', cells));
end

function cells = texts(value)
% Return a cell array of plain text, with one item for each string or number.
  value = as_array(value);
  if is_string(value)
    cells = reshape({value.iirxform_text}, size(value));
  elseif ischar(value)
    cells = {value};
  elseif iscell(value)
    cells = cellfun(@(item) texts(item){1}, value, 'UniformOutput', false);
  elseif islogical(value)
    cells = reshape({'false', 'true'}(1 + value), size(value));
  elseif isnumeric(value)
    iirxform_output('string', {value});
    cells = arrayfun(@(number) char(double(num2str(number))), value, 'UniformOutput', false);
  else  % This is a property of a picture that is not there.
    cells = {''};
  end
end

function args = as_arguments(args, name)
% Octave's functions take plain text for one string, and a cell array for several.
  for k = fliplr(find(cellfun(@is_string, args)))
    cells = texts(args{k});
    is_spread = isscalar(cells) || any(strcmp(name, {'sprintf', 'fprintf'}));
    if is_spread && ~any(strcmp(name, {'repmat', 'sort', 'unique', 'flip', 'fliplr', 'strjoin'}))
      args = [args(1:k - 1), cells(:).', args(k + 1:end)];
    elseif is_spread && k > 1
      args(k) = cells;
    else
      args{k} = cells;
    end
  end
end

function result = operate(name, left, right)
  if ~is_string(left) && ~is_string(right)
    if any(strcmp(name, {'lt', 'le', 'gt', 'ge'}))
      [left, right] = deal(iirxform_real(left), iirxform_real(right));
    end
    result = feval(name, left, right);
    return;
  end
  [left, right] = deal(texts(left), texts(right));
  rows = reshape(1:numel(left), size(left)) + zeros(size(right));
  columns = reshape(1:numel(right), size(right)) + zeros(size(left));
  [left, right] = deal(reshape(left(rows), size(rows)), reshape(right(columns), size(rows)));
  if strcmp(name, 'plus')
    result = from_texts(cellfun(@horzcat, left, right, 'UniformOutput', false));
  else  % Strings compare by their place in the alphabet.
    [~, ~, ranks] = unique([left(:); right(:)]);
    result = reshape(feval(name, ranks(1:end / 2), ranks(end / 2 + 1:end)), size(left));
  end
end

function result = concatenate(rows)
  items = [rows{:}];
  has_string = any(cellfun(@is_string, items)) && ~any(cellfun(@(i) iscell(i) && ~iscellstr(i), items));
  for k = 1:numel(rows)
    if has_string
      rows{k} = cellfun(@texts, rows{k}, 'UniformOutput', false);
    end
    rows{k} = horzcat(rows{k}{:});
  end
  result = vertcat(rows{:});
  if has_string
    result = from_texts(result);
  end
end

function varargout = inspect(handle, value, varargin)
  name = func2str(handle);
  if ~is_string(value)
    [varargout{1:nargout}] = handle(value, varargin{:});
    return;
  end
  switch name
    case 'char'
      varargout = {char(texts(value))};
    case 'class'
      varargout = {'string'};
    case 'double'
      varargout = {str2double(texts(value))};
    case 'isstring'
      varargout = {true};
    case 'strlength'
      varargout = {cellfun('numel', texts(value))};
    otherwise
      [varargout{1:nargout}] = handle(as_array(value), varargin{:});
  end
end
