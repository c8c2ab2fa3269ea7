function [b, a] = iirxform_ss2tf(A, B, C, D, input = 1)
% MATLAB's ss2tf, whose numerators are as long as the denominator.
% By the matrix determinant lemma, det(sI - A + B C) = det(sI - A) (1 + C inv(sI - A) B).
  a = poly(A);
  b = zeros(rows(C), numel(a));
  for k = 1:rows(C)
    b(k, :) = poly(A - B(:, input) * C(k, :)) + (D(k, input) - 1) * a;
  end
end
