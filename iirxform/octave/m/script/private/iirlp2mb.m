function varargout = iirlp2mb(b, a, wo, wt, flag = 'pass')
% Octave's own, with the forms of argument that MATLAB's takes.
  [varargout{1:4}] = iirxform_bands(b, a, wo, wt, lower(flag));
end
