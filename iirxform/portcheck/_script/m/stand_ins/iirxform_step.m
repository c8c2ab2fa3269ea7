function value = iirxform_step(number, value)
% Record the value of a subexpression, as the event {[0, 0, number], value}, and return it.
  persistent runs = [] most_runs = iirxform_settings().most_steps;
  if number > numel(runs)
    mlock();
    runs(number) = 0;
  end
  if runs(number) < most_runs && (isnumeric(value) || islogical(value))
    runs(number) += 1 + sizeof(value) / 2^17;  % A large array counts as many runs.
    iirxform_events({[0, 0, number], value});
  end
end
