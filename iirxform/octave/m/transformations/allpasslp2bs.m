function [allpass_num, allpass_den] = allpasslp2bs(wo, wt)
% The mapping of iirlp2bs.
  [~, ~, allpass_num, allpass_den] = iirlp2bs(1, 1, wo, wt);
end
