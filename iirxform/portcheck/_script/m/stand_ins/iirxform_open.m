function is_open = iirxform_open(~)
% A probe is guarded by a variable of this name, which says whether it is still under its cap.
% Before the first probe, and after "clear", there is no such variable, and this function answers.
  is_open = true;
end
