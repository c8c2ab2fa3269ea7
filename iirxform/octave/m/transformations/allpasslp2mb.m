function [allpass_num, allpass_den] = allpasslp2mb(wo, wt, flag = 'pass')
% The mapping of iirlp2mb.
  [~, ~, allpass_num, allpass_den] = iirxform_bands(1, 1, wo, wt, lower(flag));
end
