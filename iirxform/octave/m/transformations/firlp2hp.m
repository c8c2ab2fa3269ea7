function g = firlp2hp(b, width = 'narrow')
% The highpass Hr(pi - w), or if 'wide' 1 - Hr(w), where Hr is the response about the centre tap.
  places = reshape(1:numel(b), size(b));
  centre = round(2 * sum(places .* abs(b) .^ 2) / sumsq(b)) / 2;
  mirror = interp1(places, b, 2 * centre - places, 'nearest', 0);
  symmetric = max(abs(b - mirror)) <= 1e-5 * max(abs(b));
  if strcmp(validatestring(width, {'narrow', 'wide'}), 'wide')
    if ~symmetric || mod(centre, 1)
      error('firlp2hp: with ''wide'', b must have an odd number of symmetric taps.');
    end
    g = (places == centre) - b;
  else
    if ~symmetric
      centre = (numel(b) + 1) / 2;
    end
    g = b .* (-1) .^ (places - floor(centre));
  end
end
