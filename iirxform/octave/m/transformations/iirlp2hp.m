function varargout = iirlp2hp(b, a, wo, wt)
% Lowpass to highpass. With 'pass', iirlp2mb moves 1 - wo.
  [varargout{1:4}] = iirxform_bands(b, a, 1 - wo, iirxform_edges(wt, 1), 'pass');
end
