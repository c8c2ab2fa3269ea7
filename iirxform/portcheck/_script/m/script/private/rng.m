function settings = rng(varargin)
% Seed NumPy's stream, or take it back to a state that an earlier call gave.
  before = iirxform_random('rng', varargin(1:min(end, 1)));
  if nargout
    settings = struct('Type', 'twister', 'Seed', before(1), 'State', before(2));
  end
end
