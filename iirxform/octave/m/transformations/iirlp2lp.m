function varargout = iirlp2lp(b, a, wo, wt)
% Lowpass to lowpass.
  [varargout{1:4}] = iirxform_bands(b, a, wo, iirxform_edges(wt, 1), 'stop');
end
