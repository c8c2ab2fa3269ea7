function varargout = iirlp2bs(b, a, wo, wt)
% Lowpass to bandstop.
  [varargout{1:4}] = iirxform_bands(b, a, wo, iirxform_edges(wt, 2), 'stop');
end
