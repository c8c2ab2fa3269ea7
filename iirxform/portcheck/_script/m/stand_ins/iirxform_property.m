function value = iirxform_property(name)
% A value for a property of a picture that is not there, fit for a script to compute with.
  if ~ischar(name)
    value = iirxform_handle();
  elseif regexpi(name, '(lim|tick)s?$')
    value = [0 1];
  elseif regexpi(name, '(position|screensize|axis)$')
    value = [0 1 0 1];
  elseif regexpi(name, '(size|width|number|samples?|rate)$')
    value = 1;
  elseif regexpi(name, 'color(order|map)$')
    value = ones(7, 3);
  elseif strcmpi(name, 'currentfigure')
    value = [];
  else
    value = iirxform_handle();
  end
end
