function value = iirxform_held(new)
% Keep arguments for a call in the caller's workspace, so that they get there as values.
  persistent held;
  if nargin
    held = new;
  end
  value = held;
end
