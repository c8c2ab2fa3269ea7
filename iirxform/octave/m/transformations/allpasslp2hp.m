function [allpass_num, allpass_den] = allpasslp2hp(wo, wt)
% The mapping of iirlp2hp.
  [~, ~, allpass_num, allpass_den] = iirlp2hp(1, 1, wo, wt);
end
