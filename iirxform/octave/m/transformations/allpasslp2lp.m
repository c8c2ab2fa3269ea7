function [allpass_num, allpass_den] = allpasslp2lp(wo, wt)
% The mapping of iirlp2lp.
  [~, ~, allpass_num, allpass_den] = iirlp2lp(1, 1, wo, wt);
end
