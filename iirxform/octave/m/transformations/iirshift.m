function varargout = iirshift(b, a, wo, wt)
% Move wo to wt, with the band whose mapping has a pole at the origin.
  if iirxform_edges(wt, 1) > wo
    [varargout{1:4}] = iirxform_bands(b, a, 1 - wo, [wt - wo, wt], 'pass');
  elseif wt < wo
    [varargout{1:4}] = iirxform_bands(b, a, wo, [wt, wt + 1 - wo], 'stop');
  else
    % The band has closed, and what is left is the identity, written to the second order.
    [num, den] = iirlp2lp(b, a, wo, wt);
    width = 2 * columns(num) - 1;
    varargout = {postpad(num, width, 0, 2), postpad(den, width, 0, 2), [0 1 0], [1 0 0]};
  end
end
