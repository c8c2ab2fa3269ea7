function value = iirxform_disturbed(value, salt, by_peak = false)
% Disturb a value in its last bit, as another order of operations would.
%
% A real element is scaled by 1 + eps or 1 - eps. A complex element, or any element with by_peak,
% gets eps times the peak. Whole numbers stay exact, because they may be sizes or indices.
% An array such as (0:199)/8, whose mantissas all end in 40% zeros, has no rounding error at all.
% The sign depends on the element's magnitude and on the salt. So symmetric taps stay symmetric,
% and conjugates stay conjugate, while two statements with equal values still move apart.
  persistent settings = iirxform_settings();
  if iscell(value)
    value = cellfun(@(item) iirxform_disturbed(item, salt), value, 'UniformOutput', false);
  elseif isstruct(value) && numfields(value) && ~isempty(value)
    value = cell2struct(iirxform_disturbed(struct2cell(value), salt), fieldnames(value), 1);
  elseif isfloat(value) && ~issparse(value) && numel(value) > ~settings.includes_scalars
    if ~isvector(value) && iirxform_is_sparse(value)
      return;
    end
    sizes = abs(value);
    sizes(~isfinite(sizes)) = 0;
    is_whole = value == builtin('round', value) & sizes < flintmax();
    if ~by_peak && (all(is_whole(:)) || is_exact(value(isfinite(value))))
      return;
    end
    [mantissa, ~] = log2(double(sizes));
    phase = (mantissa + 1) * (1e7 + 1e3 * salt + 1e5 * settings.rerun);
    steps = eps(class(value)) * sign(sin(phase));
    if iscomplex(value)
      value += max(sizes(:)) * (steps + 1i * eps(class(value)) * sign(cos(phase) .* imag(value)));
    elseif by_peak
      value += max(sizes(:)) * steps;
    elseif isscalar(value)  % Two numbers should seldom move together, so they get more choices.
      value *= 1 + steps * ceil(3 * abs(cos(7 * phase)));
    else
      value = value .* (1 + steps .* ~is_whole);
    end
  end
end

function found = is_exact(value)
  [mantissas, ~] = log2([real(value(:)); imag(value(:))]);
  found = ~any(rem(mantissas * 2 ^ builtin('round', -0.6 * log2(eps(class(value)))), 1));
end
