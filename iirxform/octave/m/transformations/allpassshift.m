function [allpass_num, allpass_den] = allpassshift(wo, wt)
% The mapping of iirshift.
  [~, ~, allpass_num, allpass_den] = iirshift(1, 1, wo, wt);
end
