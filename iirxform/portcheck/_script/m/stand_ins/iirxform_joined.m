function joined = iirxform_joined(joined, varargin)
% MATLAB's sum with a string in it. An array of strings is a cell array here.
  for term = varargin
    if ischar(joined) || iscell(joined) || ischar(term{1}) || iscell(term{1})
      joined = strcat(texts(joined), texts(term{1}));
    else
      joined = joined + term{1};
    end
  end
  if iscell(joined) && isscalar(joined)
    joined = joined{1};
  end
end

function value = texts(value)
  if islogical(value)
    value = {'false', 'true'}(1 + value);
  elseif isnumeric(value)
    value = arrayfun(@num2str, value, 'UniformOutput', false);
  elseif ischar(value)
    value = {value};
  elseif ~iscell(value)  % A property of a picture that is not there.
    value = {''};
  end
end
