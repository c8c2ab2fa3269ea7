function value = iirxform_property(name)
% Return a value that a script can compute with, for a property of a picture that is not there.
% Limits are invented, so a rerun moves them far. Whatever depends on them is then not compared.
  shift = 1e5 * (iirxform_settings().rerun > 0);
  if ~ischar(name)
    value = iirxform_handle();
  elseif regexpi(name, '(lim|tick)s?$')
    value = [0 1] + shift * [-1 1];
  elseif regexpi(name, '(position|screensize|axis)$')
    value = [0 1 0 1] + shift * [-1 1 -1 1];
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
