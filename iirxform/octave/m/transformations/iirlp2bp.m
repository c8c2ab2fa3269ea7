function varargout = iirlp2bp(b, a, wo, wt)
% Lowpass to bandpass. With 'pass', iirlp2mb moves 1 - wo.
  [varargout{1:4}] = iirxform_bands(b, a, 1 - wo, iirxform_edges(wt, 2), 'pass');
end
