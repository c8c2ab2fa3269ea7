function [allpass_num, allpass_den] = allpasslp2bp(wo, wt)
% The mapping of iirlp2bp.
  [~, ~, allpass_num, allpass_den] = iirlp2bp(1, 1, wo, wt);
end
