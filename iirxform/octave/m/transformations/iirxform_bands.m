function [num, den, allpass_num, allpass_den] = iirxform_bands(b, a, wo, wt, flag)
% Call Octave's iirlp2mb as MATLAB's is called: edges in any order, and a section in each row.
  if isvector(b) && isvector(a)
    b = b(:).';
    a = a(:).';
  end
  count = max(rows(b), rows(a));
  width = max(columns(b), columns(a));
  b = postpad(b, width, 0, 2) + zeros(count, 1);
  a = postpad(a, width, 0, 2) + zeros(count, 1);
  for k = 1:count
    [top, bottom, allpass_num, allpass_den] = iirlp2mb(b(k, :), a(k, :), wo, sort(wt(:).'), flag);
    num(k, :) = top / bottom(1);
    den(k, :) = bottom / bottom(1);
  end
end
