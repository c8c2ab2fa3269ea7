function [A, B, C, D] = iirxform_tf2ss(b, a)
% MATLAB's tf2ss, which returns the controller canonical form.
  a = a(find(a, 1):end)(:).';
  order = numel(a) - 1;
  if any(any(b(:, 1:end - order - 1)))
    error('iirxform:error', 'tf2ss: the numerator must not have a higher order than the denominator');
  end
  [b, a] = deal(prepad(b, order + 1, 0, 2) / a(1), a / a(1));
  A = [-a(2:end); eye(order - 1, order)](1:order, :);
  B = full(eye(order, 1));
  D = b(:, 1);
  C = b(:, 2:end) - D * a(2:end);
end
